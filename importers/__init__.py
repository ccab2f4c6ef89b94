"""Spreadsheets, street maps and saved files in; a valid problem, or findings with cell addresses, out."""
