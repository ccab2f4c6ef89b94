"""The look of the desk's own panels, on top of the theme."""

from gui.theme import colours, mix


def style_sheet() -> str:
    look = colours()
    return f"""
    Card {{ background: {look.surface}; border: 1px solid {look.line}; border-radius: 4px; }}
    Card QTabWidget, Card QStackedWidget {{ background: {look.surface}; }}
    Strip {{ background: {look.chosen}; border-radius: 4px; }}
    QuestionBar {{
        background: {mix(look.surface, look.warning, 0.13).name()};
        border: 1px solid {mix(look.surface, look.warning, 0.5).name()};
    }}
    DayPicker QMenu {{
        menu-scrollable: 1; selection-background-color: {look.chosen}; selection-color: {look.text};
    }}
    Strip QPushButton, Card QPushButton {{
        background: {look.surface}; border: 1px solid {look.line}; border-radius: 5px; padding: 4px 12px;
    }}
    Strip QPushButton:hover, Strip QPushButton:focus, Card QPushButton:hover, Card QPushButton:focus {{
        border-color: {look.accent};
    }}
    Strip QPushButton[primary="true"]:enabled, Card QPushButton[primary="true"]:enabled {{
        background: {look.accent}; border-color: {look.accent};
    }}
    StartScreen QPushButton {{
        text-align: left; padding: 9px 12px; background: {look.stripe};
    }}
    QLabel#title {{ font-weight: 600; }}
    QProgressBar {{ background: {look.line}; border: none; border-radius: 3px; }}
    QProgressBar::chunk {{ background: {look.accent}; border-radius: 3px; }}
    """
