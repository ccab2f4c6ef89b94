"""Samples and icons that ship in the wheel."""
