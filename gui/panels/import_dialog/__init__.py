"""Opens spreadsheets, and asks the user only where they cannot be read for sure."""

from gui.panels.import_dialog.keeping import forget_tables, has_kept_tables, keep_tables, remember_answer
from gui.panels.import_dialog.opening import open_files

__all__ = ["forget_tables", "has_kept_tables", "keep_tables", "open_files", "remember_answer"]
