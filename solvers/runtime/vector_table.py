"""Tables whose rows a kernel can read and write four at a time.

The rows are stored in groups of four, with the four values of each field side by side. In a kernel,
`table[index]` is one row, whose fields are floats, and the fields of `group(table, first)` are
vectors. `gather` reads any four rows of an ordinary table in the same way.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel import models, register_default
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
    signature,
)
from numba.extending import NativeValue, intrinsic, typeof_impl, unbox

from solvers.runtime.kernel import Floats, Table
from solvers.runtime.references import ShortName, constant_load
from solvers.runtime.vectors import FLOATS, LANES, VECTOR, shuffled

Holder = TypeVar("Holder", bound=type)

_POINTER = ir.DoubleType().as_pointer()
_TWO_FLOATS = ir.VectorType(ir.DoubleType(), 2).as_pointer()


def vector_table(fields: np.dtype[np.void]) -> Callable[[Holder], Holder]:
    """Have kernels see a named tuple, of one array from `empty_groups`, as such a table."""

    def register(holder: Holder) -> Holder:
        typeof_impl.register(holder)(lambda *_: _TableType(fields.names or ()))
        return holder

    return register


def _width(fields: np.dtype[np.void]) -> int:
    return fields.itemsize // 8


def empty_groups(fields: np.dtype[np.void], rows: int) -> Floats:
    """Room for some rows. It starts where no vector lies across two lines of the cache."""
    room = np.empty((size := (rows + -rows % LANES) * _width(fields)) + LANES)
    start = -room.ctypes.data // 8 % LANES
    return room[start : start + size]


def first_groups(groups: Floats, fields: np.dtype[np.void], count: int) -> bytes:
    """A copy of those that hold the first rows. For an array's copy, numpy gives up the GIL."""
    return groups[: (count + -count % LANES) * _width(fields)].tobytes()


def rows_of(groups: bytes, fields: np.dtype[np.void], count: int) -> Table:
    """The first rows, as an ordinary table."""
    rows = np.frombuffer(groups).reshape(-1, _width(fields), LANES).transpose(0, 2, 1).copy()
    return np.frombuffer(rows, fields, count)


class _Fields(ShortName):
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        super().__init__(f"{type(self).__name__}({' '.join(names)})")


class _TableType(_Fields):
    pass


class _RowType(_Fields):
    field = types.float64


class _GroupType(_Fields):
    field = VECTOR


class _GatheredType(_Fields):
    field = VECTOR


@register_default(_TableType)
@register_default(_RowType)
@register_default(_GroupType)
@register_default(_GatheredType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        is_four = isinstance(kind, _GatheredType)
        super().__init__(manager, kind, ir.ArrayType(_POINTER, LANES) if is_four else _POINTER)


@unbox(_TableType)
def _unbox(kind: Any, holder: Any, boxer: Any) -> Any:
    numbers = types.float64[::1]
    array = boxer.unbox(numbers, boxer.pyapi.tuple_getitem(holder, 0))
    if boxer.context.enable_nrt:  # The caller's own reference keeps it alive.
        boxer.context.nrt.decref(boxer.builder, numbers, array.value)
    start = boxer.context.make_array(numbers)(boxer.context, boxer.builder, array.value).data
    return NativeValue(start, is_error=array.is_error)


@infer_global(operator.getitem)
class _Indexing(AbstractTemplate):
    def generic(self, arguments: tuple[Any, ...], _: object) -> Any:
        table = arguments[0]
        is_ours = isinstance(table, _TableType)
        return signature(_RowType(table.names), table, types.intp) if is_ours else None


@lower_builtin(operator.getitem, _TableType, types.intp)
def _row(context: Any, builder: Any, called: Any, values: Any) -> Any:
    start, index = values
    lane = builder.and_(index, index.type(LANES - 1))
    before = builder.mul(builder.sub(index, lane), index.type(len(called.args[0].names)))
    return builder.gep(start, [builder.add(before, lane)])


@intrinsic
def group(_: Any, table: Any, first: Any) -> Any:
    """Four rows from `first` on, which must be a multiple of four."""

    def code(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return builder.gep(values[0], [builder.mul(values[1], cgutils.intp_t(len(table.names)))])

    return signature(_GroupType(table.names), table, types.intp), code


@intrinsic
def gather(_: Any, table: Any, indices: Any) -> Any:
    """Four rows of a table of floats, which no kernel may change. It is indexed as if flat."""
    names = tuple(name for name, _ in table.dtype.members)
    assert table.layout == "C" and table.dtype.size == 8 * len(names)

    def code(context: Any, builder: Any, _: Any, values: Any) -> Any:
        start = builder.bitcast(
            context.make_array(table)(context, builder, values[0]).data, _POINTER
        )
        places = builder.fmul(values[1], ir.Constant(FLOATS, [float(len(names))] * LANES))
        places = builder.fptosi(places, ir.VectorType(cgutils.int32_t, LANES))
        lanes = (builder.extract_element(places, cgutils.int32_t(lane)) for lane in range(LANES))
        rows = [builder.gep(start, [builder.zext(place, cgutils.intp_t)]) for place in lanes]
        return cgutils.pack_array(builder, rows)

    return signature(_GatheredType(names), table, VECTOR), code


for _kind in (_RowType, _GroupType, _GatheredType):

    @infer_getattr
    class _Attributes(AttributeTemplate):
        key = _kind

        def generic_resolve(self, rows: Any, name: str) -> Any:
            return rows.field if name in rows.names else None


def _place(context: Any, builder: Any, rows: Any, start: Any, name: str) -> Any:
    place = builder.gep(start, [cgutils.intp_t(LANES * rows.names.index(name))])
    return builder.bitcast(place, context.get_value_type(rows.field).as_pointer())


@lower_getattr_generic(_RowType)
@lower_getattr_generic(_GroupType)
def _read(context: Any, builder: Any, rows: Any, start: Any, name: str) -> Any:
    return builder.load(_place(context, builder, rows, start, name), align=8)


@lower_setattr_generic(_RowType)
@lower_setattr_generic(_GroupType)
def _write(context: Any, builder: Any, called: Any, values: Any, name: str) -> None:
    (rows, kind), (start, value) = called.args, values
    value = context.cast(builder, value, kind, rows.field)
    builder.store(value, _place(context, builder, rows, start, name), align=8)


@lower_getattr_generic(_GatheredType)
def _read_gathered(context: Any, builder: Any, rows: Any, starts: Any, name: str) -> Any:
    """It loads two fields of each row at once, and the compiler keeps the other for its own use."""
    at = rows.names.index(name)
    first = min(at - at % 2, len(rows.names) - 2)
    places = (
        builder.gep(row, [cgutils.intp_t(first)]) for row in cgutils.unpack_tuple(builder, starts)
    )
    a, b, c, d = (constant_load(builder, builder.bitcast(p, _TWO_FLOATS), 8) for p in places)
    even, odd = shuffled(builder, a, c, 0, 1, 2, 3), shuffled(builder, b, d, 0, 1, 2, 3)
    return shuffled(builder, even, odd, *(lane + at - first for lane in (0, 4, 2, 6)))
