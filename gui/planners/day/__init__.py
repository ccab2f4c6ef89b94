"""All that the desk knows of the day plan: its planner, its edits, its menus and its dialogs."""
