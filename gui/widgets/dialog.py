"""The frame that the desk's dialogs share."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QRadioButton, QWidget

from gui.widgets.boxes import Stretch, vbox
from gui.widgets.plain import label


class Dialog(QDialog):
    """Fill `body`. With a `verb` it has that button and Cancel, and otherwise only Close."""

    def __init__(self, parent: QWidget, title: str, verb: str = "") -> None:
        super().__init__(parent.window())  # or a card's style would reach into it
        self.setWindowTitle(title)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Cancel if verb else standard.Close)
        self.confirm = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setProperty("primary", True)
        self.confirm.setVisible(bool(verb))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.body = vbox(spacing=10)
        self.setLayout(vbox(Stretch(self.body), buttons, margins=(16, 16, 16, 14), spacing=14))
        self.confirm.setDefault(bool(verb))

    def exec(self) -> int:
        answer = super().exec()
        self.deleteLater()
        return answer


def pick(parent: QWidget, title: str, question: str, options: Sequence[str], first: str) -> str:
    """The option chosen, or nothing for Cancel."""
    dialog = Dialog(parent, title, "Continue")
    dialog.setMinimumWidth(320)
    buttons = {option: QRadioButton(option) for option in options}
    dialog.body.addLayout(vbox(label(question, bold=True), *buttons.values()))
    buttons[first].setChecked(True)
    buttons[first].setFocus()  # so that the arrow keys choose
    return next(option for option, button in buttons.items() if button.isChecked()) if dialog.exec() else ""
