"""Samples, fonts and icons that ship in the wheel."""
