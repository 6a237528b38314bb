"""Lets a kernel work on four numbers at once, with the processor's vector instructions.

numba's compiler finds no vectors in loops as short and as involved as those over slices, so they
are written out. A `Vector` has the arithmetic of a float, and mixes with floats. A comparison gives
a `Mask`. `where` takes plain numbers too, so one kernel can serve for both. The order of every sum
is fixed, so an answer does not depend on how wide the processor's own vectors are.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel import models, register_default
from numba.core.imputils import lower_builtin, lower_cast
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import intrinsic

LANES = 4
Vector = Any
Mask = Any

FLOATS, _BITS = ir.VectorType(ir.DoubleType(), LANES), ir.VectorType(ir.IntType(1), LANES)


class _VectorType(types.Type):
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float | types.Integer) else None


class _MaskType(types.Type):
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Boolean) else None


VECTOR, _MASK = _VectorType("vector"), _MaskType("mask")


@register_default(_VectorType)
@register_default(_MaskType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, FLOATS if kind == VECTOR else _BITS)


def shuffled(builder: Any, first: Any, second: Any, *lanes: int) -> Any:
    """The code that picks lanes from two vectors, which are numbered as if they were one."""
    picks = ir.Constant(ir.VectorType(ir.IntType(32), len(lanes)), list(lanes))
    return builder.shuffle_vector(first, second, picks)


@lower_cast(types.Float, _VectorType)
@lower_cast(types.Integer, _VectorType)
@lower_cast(types.IntegerLiteral, _VectorType)
@lower_cast(types.Boolean, _MaskType)
@lower_cast(types.BooleanLiteral, _MaskType)
def _in_every_lane(context: Any, builder: Any, kind: Any, wanted: Any, value: Any) -> Any:
    number = context.cast(builder, value, kind, types.float64 if wanted == VECTOR else types.bool_)
    empty = ir.Constant(context.get_value_type(wanted), ir.Undefined)
    one = builder.insert_element(empty, number, cgutils.int32_t(0))
    return shuffled(builder, one, one, *[0] * LANES)


def _define(
    functions: tuple[Any, ...], code: Callable[..., Any], result: Any, *arguments: Any
) -> None:
    """Give some of Python's own functions a meaning where an argument is a vector or a mask."""

    def generic(_: object, given: tuple[Any, ...], named: object) -> Any:
        suits = len(given) == len(arguments) and arguments[0] in given
        return signature(result, *arguments) if suits else None

    for function in functions:
        members = {"key": function, "generic": generic}
        infer_global(function)(type("Typing", (AbstractTemplate,), members))
        lower_builtin(function, *arguments)(lambda _, builder, __, values: code(builder, *values))


def _call(name: str) -> Callable[..., Any]:
    def code(builder: Any, value: Any) -> Any:
        kind, symbol = ir.FunctionType(FLOATS, [FLOATS]), f"llvm.{name}.v{LANES}f64"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, symbol), [value])

    return code


def _compare(sign: str) -> Callable[..., Any]:
    return lambda builder, first, second: builder.fcmp_ordered(sign, first, second)


def _choose(sign: str) -> Callable[..., Any]:
    """As Python's `min` and `max` do, it keeps the first if either is NaN."""
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, b, a), b, a)


_PAIR, _Builder = (VECTOR, VECTOR), ir.IRBuilder
_define((operator.add, operator.iadd), _Builder.fadd, VECTOR, *_PAIR)
_define((operator.sub, operator.isub), _Builder.fsub, VECTOR, *_PAIR)
_define((operator.mul, operator.imul), _Builder.fmul, VECTOR, *_PAIR)
_define((operator.truediv,), _Builder.fdiv, VECTOR, *_PAIR)
_define((min,), _choose("<"), VECTOR, *_PAIR)
_define((max,), _choose(">"), VECTOR, *_PAIR)
_define((operator.neg,), _Builder.fneg, VECTOR, VECTOR)
_define((abs,), _call("fabs"), VECTOR, VECTOR)
_define((math.sqrt,), _call("sqrt"), VECTOR, VECTOR)
_define((operator.lt,), _compare("<"), _MASK, *_PAIR)
_define((operator.le,), _compare("<="), _MASK, *_PAIR)
_define((operator.gt,), _compare(">"), _MASK, *_PAIR)
_define((operator.ge,), _compare(">="), _MASK, *_PAIR)
_define((operator.eq,), _compare("=="), _MASK, *_PAIR)
_define((operator.and_, operator.iand), _Builder.and_, _MASK, _MASK, _MASK)
_define((operator.or_, operator.ior), _Builder.or_, _MASK, _MASK, _MASK)


def _function(code: Callable[..., Any], result: Any, *arguments: Any) -> tuple[Any, Any]:
    return signature(result, *arguments), lambda _, builder, __, values: code(builder, *values)


def _folded(join: Callable[..., Any]) -> tuple[Any, Any]:
    def code(builder: Any, value: Any) -> Any:
        half = join(builder, value, shuffled(builder, value, value, 2, 3, 0, 1))
        whole = join(builder, half, shuffled(builder, half, half, 1, 0, 3, 2))
        return builder.extract_element(whole, cgutils.int32_t(0))

    return _function(code, types.float64, VECTOR)


@intrinsic
def vector(_: Any, number: Any) -> Any:
    """A number in every lane."""
    return _function(lambda _, value: value, VECTOR, VECTOR)


@intrinsic
def lane_numbers(_: Any) -> Any:
    """0, 1, 2 and 3."""
    return _function(lambda _: ir.Constant(FLOATS, [float(lane) for lane in range(LANES)]), VECTOR)


def _four_of(context: Any, builder: Any, numbers: Any, array: Any, first: Any) -> Any:
    assert numbers.ndim == 1 and numbers.layout == "C" and numbers.dtype == types.float64
    start = builder.gep(context.make_array(numbers)(context, builder, array).data, [first])
    return builder.bitcast(start, FLOATS.as_pointer())


@intrinsic
def vector_at(_: Any, numbers: Any, first: Any) -> Any:
    """Four numbers of a contiguous array, from the index `first` on."""

    def code(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return builder.load(_four_of(context, builder, numbers, *values), align=8)

    return signature(VECTOR, numbers, types.intp), code


@intrinsic
def set_vector_at(_: Any, numbers: Any, first: Any, value: Any) -> Any:
    def code(context: Any, builder: Any, _: Any, values: Any) -> Any:
        builder.store(values[2], _four_of(context, builder, numbers, *values[:2]), align=8)
        return context.get_dummy_value()

    return signature(types.none, numbers, types.intp, VECTOR), code


@intrinsic
def where(_: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    if condition == _MASK:
        return _function(_Builder.select, VECTOR, _MASK, *_PAIR)
    kind = VECTOR if VECTOR in (chosen, otherwise) else types.float64
    return _function(_Builder.select, kind, types.bool_, kind, kind)


@intrinsic
def sum_of(_: Any, numbers: Any) -> Any:
    return _folded(_Builder.fadd)


@intrinsic
def least_of(_: Any, numbers: Any) -> Any:
    return _folded(_choose("<"))


@intrinsic
def most_of(_: Any, numbers: Any) -> Any:
    return _folded(_choose(">"))


@intrinsic
def last_of(_: Any, numbers: Any) -> Any:
    last = cgutils.int32_t(LANES - 1)
    return _function(
        lambda builder, value: builder.extract_element(value, last), types.float64, VECTOR
    )


@intrinsic
def count_of(_: Any, mask: Any) -> Any:
    """The number of lanes in which a mask is true."""

    def code(builder: Any, bits: Any) -> Any:
        return builder.ctpop(builder.zext(builder.bitcast(bits, ir.IntType(LANES)), cgutils.intp_t))

    return _function(code, types.intp, _MASK)


@intrinsic
def previous(_: Any, before: Any, numbers: Any) -> Any:
    """For each lane, the number before it in a series. The first lane has the last of `before`."""
    return _function(lambda builder, *pair: shuffled(builder, *pair, 3, 4, 5, 6), VECTOR, *_PAIR)


@intrinsic
def running_sum(_: Any, before: Any, numbers: Any, factors: Any) -> Any:
    """Each lane is its number, plus its factor times the lane before, or the last of `before`."""

    def code(builder: Any, carried: Any, value: Any, factor: Any) -> Any:
        zeros, ones = ir.Constant(FLOATS, None), ir.Constant(FLOATS, [1.0] * LANES)
        for shift in ((0, 4, 5, 6), (0, 1, 4, 5)):
            value = builder.fadd(
                value, builder.fmul(factor, shuffled(builder, zeros, value, *shift))
            )
            factor = builder.fmul(factor, shuffled(builder, ones, factor, *shift))
        last = shuffled(builder, carried, carried, 3, 3, 3, 3)
        return builder.fadd(value, builder.fmul(factor, last))

    return _function(code, VECTOR, VECTOR, *_PAIR)
