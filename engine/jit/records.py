"""Records with named fields, and tables of them, as Python sees them."""

import typing
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, cast
from weakref import WeakValueDictionary

import numba
import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")

_KINDS: dict[np.dtype[Any], type] = {}
# Uncompiled, a field holds its table's id in place of a pointer, so that a copy of the record finds it too.
_TABLES: "WeakValueDictionary[int, Table[Any]]" = WeakValueDictionary()


class Record:
    """Subclasses annotate their fields: `int`, `float`, `bool`, NumPy scalars, records or tables.

    A record that extends another may be passed to the kernels that take that other.
    """

    memory: Any

    def __init__(self, memory: Any = None, **values: Any) -> None:
        vars(self)["memory"] = np.zeros(1, dtype_of(cast(type, type(self))))[0] if memory is None else memory
        self.set(**values)

    def set(self, **values: Any) -> None:
        for name, value in values.items():
            setattr(self, name, value)

    def take_over(self, other: "Record") -> None:
        """Copies its fields. Their tables are then shared."""
        for name in fields_of(cast(type, type(other))):
            if isinstance(value := getattr(other, name), Record):
                getattr(self, name).take_over(value)
            else:
                setattr(self, name, value)

    if not TYPE_CHECKING:  # which would then accept any field name

        def __getattr__(self, name: str) -> Any:
            value = self.memory[name]
            if type(value) is np.void:
                return vars(self).setdefault(name, fields_of(type(self))[name](value))
            return _TABLES.get(int(value)) if type(value) is np.uintp else value.item()

        def __setattr__(self, name: str, value: Any) -> None:
            if isinstance(value, Table):
                vars(self)[name] = _TABLES[id(value)] = value  # the record keeps the memory alive
                value = id(value) if numba.config.DISABLE_JIT else value.rows.ctypes.data
            self.memory[name] = value.memory if isinstance(value, Record) else value


class Table(Generic[Item]):
    """A flat array. Python code reads and writes whole columns through `rows`."""

    def __init__(self, rows: NDArray[Any]) -> None:
        self.rows = np.ascontiguousarray(rows).reshape(-1)

    def __getitem__(self, index: int) -> Item:
        row = self.rows[_not_negative(index)]
        return cast(Item, _KINDS[row.dtype](row) if row.dtype.names else row.item())

    def __setitem__(self, index: int, value: Item) -> None:
        self.rows[_not_negative(index)] = value.memory if isinstance(value, Record) else value


def _not_negative(index: int) -> int:
    if index < 0:  # NumPy would count from the end, but a kernel would reach outside the table
        raise IndexError(f"index {index} is before the start of the table")
    return index


def zeros(kind: type[Item], size: int) -> Table[Item]:
    return Table(np.zeros(size, dtype_of(cast(type, kind))))


def table_of(kind: type[Item], /, **columns: Any) -> Table[Item]:
    """As long as the first column."""
    table = zeros(kind, len(next(iter(columns.values()))))
    for name, values in columns.items():
        table.rows[name] = values
    return table


def copy_of(rows: NDArray[Any]) -> NDArray[Any]:
    """As bytes, which is many times quicker than NumPy's copy field by field."""
    return rows.view(np.uint8).copy().view(rows.dtype)


def copy_into(target: NDArray[Any], source: NDArray[Any]) -> None:
    target.view(np.uint8)[:] = source.view(np.uint8)


@cache
def dtype_of(kind: type) -> np.dtype[Any]:
    if typing.get_origin(kind) is Table:
        return np.dtype(np.uintp)
    if not issubclass(kind, Record):
        return np.dtype({int: np.int32, float: np.float64}.get(kind, kind))
    fields = [(name, dtype_of(field)) for name, field in fields_of(cast(type, kind)).items()]
    dtype = np.dtype(fields, align=True)
    _KINDS[dtype] = kind
    return dtype


@cache
def fields_of(kind: type) -> dict[str, Any]:
    hints = typing.get_type_hints(kind).items()
    return {name: it for name, it in hints if name != "memory" and typing.get_origin(it) is not ClassVar}
