"""The application's look, light or dark after the system."""

from dataclasses import asdict, dataclass
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Colours:
    window: str
    surface: str  # tables, charts and cards
    stripe: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    chosen: str  # behind what is selected
    good: str
    warning: str
    bad: str
    workers: tuple[str, ...]


# The first workers' colours stay apart under the common kinds of colour blindness.
# None is red, which is kept for broken rules.
LIGHT = Colours(
    window="#f1f3f6",
    surface="#ffffff",
    stripe="#f6f8fa",
    line="#d9dee5",
    text="#1d2530",
    muted="#5f6b7a",
    accent="#1f66c1",
    on_accent="#ffffff",
    chosen="#dce9fa",
    good="#17794a",
    warning="#a86400",
    bad="#cc2929",
    workers=(
        *("#3c62c2", "#e98c20", "#349d74", "#7c2974", "#64c2f2", "#68591d"),
        *("#c775b6", "#a9a155", "#2f289e", "#14544a", "#848be8", "#6f737f"),
    ),
)
DARK = Colours(
    window="#1a1e24",
    surface="#22272f",
    stripe="#272d36",
    line="#39414d",
    text="#e5e9ef",
    muted="#9ba6b4",
    accent="#6aa9f4",
    on_accent="#10161e",
    chosen="#2b405c",
    good="#5fcf95",
    warning="#f0b24a",
    bad="#ff7070",
    workers=(
        *("#5a91ed", "#eaa835", "#4fca8e", "#ca5491", "#acd9fd", "#9a843f"),
        *("#e9c2cb", "#c8e37c", "#6e64ee", "#2a7b82", "#c1acff", "#899cc1"),
    ),
)

_TICK = Path(str(files("resources") / "icons" / "tick.svg")).as_posix()
# An opaque header leaves stray pixels past its table's edge when the row numbers widen.
_STYLE = """
QToolBar {{ border: none; spacing: 4px; padding: 4px 6px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 5px 6px; }}
QToolBar QToolButton, QToolButton[autoRaise="true"] {{ border: none; border-radius: 5px; padding: 4px 6px; }}
QToolBar QToolButton:hover, QToolButton[autoRaise="true"]:hover {{ background: {line}; }}
QToolBar QToolButton:checked, QToolButton[autoRaise="true"]:checked {{ background: {chosen}; }}
QToolButton[primary="true"], QPushButton[primary="true"] {{
    background: {accent}; color: {on_accent}; border: none; border-radius: 5px;
    padding: 5px 14px; font-weight: 600;
}}
QToolButton[primary="true"]:hover, QPushButton[primary="true"]:hover {{ background: {hover}; }}
QToolButton[primary="true"]:disabled, QPushButton[primary="true"]:disabled {{
    background: {line}; color: {muted};
}}
QTabWidget::pane {{ border: none; border-top: 1px solid {line}; }}
QTabBar::tab {{ color: {muted}; padding: 6px 10px; border: none; border-bottom: 2px solid transparent; }}
QTabBar::tab:hover {{ color: {text}; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QHeaderView {{ background: transparent; }}
QHeaderView::section {{
    background: {stripe}; color: {muted}; padding: 4px 6px;
    border: none; border-bottom: 1px solid {line}; border-right: 1px solid {line};
}}
QTableView {{ gridline-color: {line}; }}
QTableView, QTreeView, QListView {{ selection-background-color: {chosen}; selection-color: {text}; }}
QSplitter::handle {{ background: {window}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QStatusBar::item {{ border: none; }}
QScrollBar {{ background: {surface}; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {handle}; border-radius: 3px; margin: 3px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QAbstractScrollArea::corner {{ background: {surface}; border: none; }}
QToolTip {{ background: {surface}; color: {text}; border: 1px solid {handle}; padding: 5px; }}
QLabel[tone="muted"] {{ color: {muted}; }}
QLabel[tone="good"] {{ color: {good}; }}
QLabel[tone="warning"] {{ color: {warning}; }}
QLabel[tone="bad"] {{ color: {bad}; }}
"""
# Fusion outlines a field in a darker shade of the window, which cannot be seen in the dark.
_DARK_FIELDS = """
QCheckBox::indicator, QRadioButton::indicator, QAbstractItemView::indicator {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 2px;
}}
QRadioButton::indicator {{ border-radius: 7px; }}
QCheckBox::indicator:checked, QRadioButton::indicator:checked, QAbstractItemView::indicator:checked {{
    background: {accent}; border-color: {accent}; image: url("{tick}");
}}
QCheckBox::indicator:disabled {{ border-color: {handle}; }}
QCheckBox::indicator:checked:disabled {{ background: {handle}; }}
QComboBox, QPushButton {{ background-color: {stripe}; }}
QAbstractSpinBox, QLineEdit {{ background-color: {line}; }}
"""


def apply(app: QApplication) -> None:
    """Dress the application, now and whenever the system turns light or dark."""

    def follow(scheme: Qt.ColorScheme) -> None:
        wear(app, DARK if scheme == Qt.ColorScheme.Dark else LIGHT)

    app.setStyle("Fusion")
    follow(app.styleHints().colorScheme())
    app.styleHints().colorSchemeChanged.connect(follow)


def wear(app: QApplication, look: Colours) -> None:
    app.setPalette(_palette(look))
    hover, handle = mix(look.accent, look.text, 0.2), mix(look.line, look.muted, 0.35)
    sheet = _STYLE + _DARK_FIELDS if look is DARK else _STYLE
    app.setStyleSheet(sheet.format(**asdict(look), hover=hover.name(), handle=handle.name(), tick=_TICK))


def colours() -> Colours:
    """Ask at every paint, and a widget follows the system by itself."""
    return DARK if QGuiApplication.palette().window().color().lightnessF() < 0.5 else LIGHT


def worker_colour(number: int) -> QColor:
    """By the worker's place in the table of workers, so that it stays with them from plan to plan."""
    choices = colours().workers
    return QColor(choices[number % len(choices)])


def mix(colour: QColor | str, other: QColor | str, share: float) -> QColor:
    """`colour` with a share of `other`."""
    first, second = QColor(colour), QColor(other)
    return QColor.fromRgbF(
        first.redF() + share * (second.redF() - first.redF()),
        first.greenF() + share * (second.greenF() - first.greenF()),
        first.blueF() + share * (second.blueF() - first.blueF()),
    )


def ink_on(fill: QColor) -> QColor:
    """White or near-black, whichever reads better on the fill."""
    luminance = 0.2126 * fill.redF() ** 2.2 + 0.7152 * fill.greenF() ** 2.2 + 0.0722 * fill.blueF() ** 2.2
    return QColor(DARK.on_accent if luminance > 0.2 else LIGHT.on_accent)


def _palette(look: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(mix(look.surface, look.window, 0.3), QColor(look.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (texts, look.text),
        ((role.Base, role.ToolTipBase), look.surface),
        ((role.AlternateBase,), look.stripe),
        ((role.Mid,), look.line),
        ((role.PlaceholderText,), look.muted),
        ((role.Highlight, role.Accent, role.Link), look.accent),
        ((role.HighlightedText,), look.on_accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, mix(look.muted, look.window, 0.4))
    return palette
