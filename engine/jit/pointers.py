"""Teaches numba records and tables, both of which a kernel sees as a bare pointer."""

import operator
import typing
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from engine.jit.records import Table, dtype_of, fields_of


def value_type(hint: Any) -> Any:
    if hint in (int, type(None)):
        return types.int64 if hint is int else types.none
    if typing.get_origin(hint) is tuple:
        return types.BaseTuple.from_types([value_type(part) for part in typing.get_args(hint)])
    if isinstance(hint, type) and issubclass(hint, tuple):
        return types.BaseTuple.from_types([value_type(part) for part in fields_of(hint).values()], hint)
    return _stored_type(hint)


@cache
def _stored_type(hint: Any) -> Any:
    if typing.get_origin(hint) is Table:
        return _TableType(_stored_type(typing.get_args(hint)[0]))
    dtype = dtype_of(hint)
    if dtype.fields is None:
        return numba.from_dtype(dtype)
    fields = [
        (name, {"type": _stored_type(field), "offset": dtype.fields[name][1]})
        for name, field in fields_of(hint).items()
    ]
    return _RecordType(hint, fields)


class _RecordType(types.Record):  # type: ignore[misc]
    """numba's record, but told its dtype: it cannot derive one for a field that is a table."""

    def __init__(self, kind: type, fields: list[Any]) -> None:
        self.kind, self._dtype = kind, dtype_of(kind)
        super().__init__(fields, self._dtype.itemsize, aligned=True)
        self.name = f"{kind.__module__}.{kind.__name__}"

    @property
    def dtype(self) -> np.dtype[Any]:
        return self._dtype

    def can_convert_to(self, context: Any, other: Any) -> Any:
        extends = isinstance(other, _RecordType) and issubclass(self.kind, other.kind)
        return Conversion.safe if extends else None


register_model(_RecordType)(models.RecordModel)


@lower_cast(_RecordType, _RecordType)
def _as_base(context: Any, builder: Any, own: Any, base: Any, record: Any) -> Any:
    return builder.bitcast(record, context.get_value_type(base))


class _TableType(types.Type):  # type: ignore[misc]
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Table[{item}]")


@register_model(_TableType)
class _TableModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, table: _TableType) -> None:
        super().__init__(manager, table, ir.PointerType(manager.lookup(table.item).get_data_type()))


@type_callable(operator.getitem)
def _type_of_item(context: Any) -> Any:
    return lambda table, index: table.item if isinstance(table, _TableType) else None


@type_callable(operator.setitem)
def _type_of_store(context: Any) -> Any:
    def typer(table: Any, index: Any, value: Any) -> Any:
        return types.none(table, types.int64, table.item) if isinstance(table, _TableType) else None

    return typer


@lower_builtin(operator.getitem, _TableType, types.Integer)
def _read_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    table, index = arguments
    return context.unpack_value(builder, signature.return_type, builder.gep(table, [index], inbounds=True))


@lower_builtin(operator.setitem, _TableType, types.Integer, types.Any)
def _store_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    table, index, value = arguments
    item, target = signature.args[2], builder.gep(table, [index], inbounds=True)
    if isinstance(item, types.Record):  # LLVM would copy a record's value a byte at a time
        cgutils.raw_memcpy(builder, target, value, context.get_constant(types.intp, 1), item.size)
    else:
        context.pack_value(builder, item, value, target)
    return context.get_dummy_value()
