"""The best three couriers for a request, each a click away."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QSizePolicy

from engine.model.words import clock
from gui.icons import icon
from gui.planners.couriers.editing import CourierEditing
from gui.widgets.boxes import Stretch, hbox, vbox
from gui.widgets.plain import Card, OneLine, Strip, icon_button, label, set_tone

if TYPE_CHECKING:
    from engine.planners.couriers.editor import CourierSlot

COUNT = 3


class OffersBar(Strip):
    """Takes requests in turn. One is settled once it has been given to someone, by a click or a drag."""

    def __init__(self, editing: CourierEditing) -> None:
        super().__init__()
        self._editing, self._desk = editing, editing.desk
        self.waiting: list[str] = []
        self.slots: list[CourierSlot] = []
        self._pin: str | None = None
        self._asked: object = None
        self.title, self.hint = OneLine(), OneLine("muted")
        self.title.setObjectName("title")
        self.cards = [_Offer() for _ in range(COUNT)]
        for number, card in enumerate(self.cards):
            card.accept.clicked.connect(partial(self._accept, number))
        heading, cards = vbox(self.title, self.hint, spacing=0), (Stretch(card, 5) for card in self.cards)
        later = icon_button(icon("close"), "Decide later", self._next)
        self.setLayout(hbox(Stretch(heading, 3), *cards, later, margins=(14, 5, 8, 5)))
        self._desk.changed.connect(self._refresh)
        self._desk.turned.connect(lambda: self.offer([]))
        self.hide()

    def offer(self, jobs: list[str]) -> None:
        self.waiting, self._asked = jobs, None
        if jobs:
            self._pin = self._editing.overrides.pinned_workers.get(jobs[0])
            self._desk.selection.select_job(jobs[0])
        self._refresh()
        if jobs:
            self.cards[0].accept.setFocus()

    def _next(self) -> None:
        self.offer(self.waiting[1:])

    def _accept(self, number: int) -> None:
        slot, waiting = self.slots[number], self.waiting
        self._editing.move(slot)
        if self.waiting is waiting:
            self._next()

    def _refresh(self) -> None:
        desk = self._desk
        self.setVisible(bool(self.waiting))
        self.setEnabled(desk.can_edit_plan())
        if not self.waiting or not desk.can_edit_plan() or self._asked is desk.state.revision:
            return
        job, self._asked = self.waiting[0], desk.state.revision
        if job not in self._editing.jobs() or self._editing.overrides.pinned_workers.get(job) != self._pin:
            self._next()
            return
        editor = self._editing.editor
        self.slots = editor.offers(job, COUNT)
        more = f" ({len(self.waiting) - 1} more)" * (len(self.waiting) > 1)
        self.title.setText(f"Who takes {job}?{more}")
        has_legal = self.slots and not self.slots[0].cause
        advice = "Accept one, or drag it" if has_legal else "Each would break a rule"
        self.hint.setText(editor.hindrance(job) or advice)
        for number, card in enumerate(self.cards):
            card.display(self.slots[number] if number < len(self.slots) else None, is_best=number == 0)


class _Offer(Card):
    def __init__(self) -> None:
        super().__init__()
        self.who, self.times, self.price = OneLine(), OneLine(), label(tone="muted")
        font = self.who.font()
        font.setWeight(font.Weight.DemiBold)
        self.who.setFont(font)
        self.accept = QPushButton("Accept", autoDefault=True)
        self.accept.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        words = vbox(hbox(self.who, Stretch(self.price), spacing=8), self.times, spacing=0)
        self.setLayout(hbox(Stretch(words), self.accept, margins=(10, 4, 8, 4)))

    def display(self, slot: "CourierSlot | None", is_best: bool) -> None:
        self.setVisible(slot is not None)
        if not slot:
            return
        pickup = "On board" if slot.pickup is None else f"Pickup {clock(slot.pickup)}"
        times = f"{pickup}, delivery {clock(slot.delivery)}"
        self.who.setText(slot.who)
        self.price.setText(f"{clock(slot.delivery)}, {slot.price}" if slot.cause else slot.price)
        self.times.setText(slot.cause or times)
        set_tone(self.times, "bad" if slot.cause else "")
        self.accept.setAccessibleName(f"Give {slot.job} to {slot.who}")
        self.accept.setProperty("primary", is_best and not slot.cause)
        self.accept.style().polish(self.accept)
