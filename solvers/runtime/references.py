"""Has kernels pass a large named tuple by its address.

numba passes every number and every array's shape in a tuple as an argument of its own. For a whole
slope that is over a hundred words at each call, which takes as long as solving twenty slices.
"""

import hashlib
from typing import Any, TypeVar

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel import models, register_default
from numba.core.imputils import impl_ret_borrowed, lower_getattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, typeof_impl, unbox

Members = TypeVar("Members", bound=type)


def by_reference(named_tuple: Members) -> Members:
    """A kernel can read such a tuple's members by name, but cannot make one or return it."""

    @typeof_impl.register(named_tuple)
    def _(value: tuple[Any, ...], context: Any) -> Any:
        kinds = [typeof_impl(member, context) for member in value]
        return _ReferenceType(types.NamedTuple(kinds, named_tuple))

    return named_tuple


class ShortName(types.Type):
    """A type whose long name would otherwise be a part of every compiled function's."""

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return f"type_{hashlib.sha256(self.name.encode()).hexdigest()[:12]}", ()


class _ReferenceType(ShortName):
    def __init__(self, members: Any) -> None:
        self.members = members
        super().__init__(f"&{members}")


register_default(_ReferenceType)(models.OpaqueModel)


@unbox(_ReferenceType)
def _unbox(kind: Any, value: Any, boxer: Any) -> Any:
    """The members stay on the stack until the call from Python returns."""
    builder, members = boxer.builder, boxer.unbox(kind.members, value)
    place = cgutils.alloca_once_value(builder, members.value)

    def release() -> None:
        if members.cleanup is not None:
            members.cleanup()
        if boxer.context.enable_nrt:
            boxer.context.nrt.decref(builder, kind.members, builder.load(place))

    return NativeValue(builder.bitcast(place, cgutils.voidptr_t), members.is_error, release)


@infer_getattr
class _Attributes(AttributeTemplate):
    key = _ReferenceType

    def generic_resolve(self, reference: Any, name: str) -> Any:
        return dict(zip(reference.members.fields, reference.members, strict=True)).get(name)


@lower_getattr_generic(_ReferenceType)
def _read(context: Any, builder: Any, reference: Any, address: Any, name: str) -> Any:
    members, at = reference.members, reference.members.fields.index(name)
    whole = builder.bitcast(address, context.get_value_type(members).as_pointer())
    value = constant_load(builder, cgutils.gep_inbounds(builder, whole, 0, at))
    return impl_ret_borrowed(context, builder, members[at], value)


def constant_load(builder: Any, place: Any, align: int | None = None) -> Any:
    """The code that reads what never changes, so that the compiler need not read it again."""
    kind = place.type.pointee
    if isinstance(kind, ir.Aggregate):
        value = ir.Constant(kind, ir.Undefined)
        for at in range(len(kind.elements)):
            part = constant_load(builder, cgutils.gep_inbounds(builder, place, 0, at))
            value = builder.insert_value(value, part, at)
        return value
    value = builder.load(place, align=align)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value
