"""Has kernels pass a large group of values by its address.

numba passes every number and every array's shape in a tuple as an argument of its own, and reads
them all from Python again at each call. For a whole slope, that takes longer than to solve it.
"""

import hashlib
from typing import Any, Self

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel import models, register_default
from numba.core.imputils import impl_ret_borrowed, lower_getattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, unbox

_ROOM = 2048  # bytes, for the members as a kernel sees them
_TYPES: dict[object, Any] = {}


class ByReference:
    """The base of a frozen dataclass whose members a kernel can read by name.

    A kernel cannot make one, or return it.
    """

    _members: tuple[Any, ...]
    _numba_type_: Any

    def __post_init__(self) -> None:
        own = vars(self)
        members = tuple(own.values())
        if (key := (type(self), *map(_kind, members))) not in _TYPES:
            _TYPES[key] = _ReferenceType(tuple(own), numba.typeof(members))
        own.update(_members=members, _numba_type_=_TYPES[key], _native=bytearray(_ROOM))

    def with_member(self, name: str, value: Any) -> Self:
        """A quicker `replace`, for a value of the same type."""
        assert _kind(value) == _kind(getattr(self, name))
        own = vars(changed := object.__new__(type(self)))
        own.update(vars(self), _native=bytearray(_ROOM), **{name: value})
        own["_members"] = tuple(own.values())[: len(self._members)]
        return changed

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy must not keep the addresses of this one's arrays."""
        return type(self), self._members


def _kind(value: Any) -> object:
    """All that numba's type of a value depends on."""
    if (kind := type(value)) is np.ndarray:
        return value.dtype, value.ndim, value.flags.num
    if isinstance(value, tuple):
        return kind, *map(_kind, value)
    return value._numba_type_ if isinstance(value, ByReference) else kind


class ShortName(types.Type):
    """A type whose long name would otherwise be a part of every compiled function's."""

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return f"type_{hashlib.sha256(self.name.encode()).hexdigest()[:12]}", ()


class _ReferenceType(ShortName):
    def __init__(self, names: tuple[str, ...], members: Any) -> None:
        self.names, self.members = names, members
        super().__init__(f"reference({' '.join(names)}: {members})")


register_default(_ReferenceType)(models.OpaqueModel)


@unbox(_ReferenceType)
def _unbox(kind: Any, value: Any, boxer: Any) -> Any:
    """The first call reads the members into `_native`, after a word that says so."""
    # The object keeps its arrays alive, so no reference to them is counted.
    context, builder, api = boxer.context.subtarget(enable_nrt=False), boxer.builder, boxer.pyapi
    assert context.get_abi_sizeof(context.get_value_type(kind.members)) + 8 <= _ROOM
    start_of = ir.FunctionType(cgutils.voidptr_t, [api.pyobj])
    start_of = cgutils.get_or_insert_function(builder.module, start_of, "PyByteArray_AsString")
    native = api.object_getattr_string(value, "_native")
    is_read = builder.call(start_of, [native])
    address = builder.gep(is_read, [cgutils.intp_t(8)])
    api.decref(native)
    with builder.if_then(cgutils.is_null(builder, builder.load(is_read))):
        members = api.object_getattr_string(value, "_members")
        read = boxer._replace(context=context).unbox(kind.members, members)
        api.decref(members)
        builder.store(read.value, builder.bitcast(address, read.value.type.as_pointer()))
        builder.store(builder.zext(builder.not_(read.is_error), cgutils.int8_t), is_read)
    return NativeValue(address, is_error=cgutils.is_null(builder, builder.load(is_read)))


@infer_getattr
class _Attributes(AttributeTemplate):
    key = _ReferenceType

    def generic_resolve(self, reference: Any, name: str) -> Any:
        return dict(zip(reference.names, reference.members, strict=True)).get(name)


@lower_getattr_generic(_ReferenceType)
def _read(context: Any, builder: Any, reference: Any, address: Any, name: str) -> Any:
    members, at = reference.members, reference.names.index(name)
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
