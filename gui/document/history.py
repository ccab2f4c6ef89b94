"""Undo and redo over immutable states."""

from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")


class _Entry(NamedTuple, Generic[T]):
    label: str  # of the change that led to the state
    state: T


class History(Generic[T]):
    def __init__(self, first: T, depth: int = 200) -> None:
        self._past = [_Entry("", first)]
        self._future: list[_Entry[T]] = []
        self._depth = depth

    @property
    def current(self) -> T:
        return self._past[-1].state

    @property
    def undo_label(self) -> str:
        """Empty when there is nothing to undo."""
        return self._past[-1].label if len(self._past) > 1 else ""

    @property
    def redo_label(self) -> str:
        return self._future[-1].label if self._future else ""

    def push(self, label: str, state: T) -> None:
        self._past = [*self._past[-self._depth :], _Entry(label, state)]
        self._future.clear()

    def amend(self, state: T) -> None:
        """Replaces the current state without making a step of it."""
        self._past[-1] = _Entry(self._past[-1].label, state)

    def undo(self) -> None:
        if self.undo_label:
            self._future.append(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append(self._future.pop())
