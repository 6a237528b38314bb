"""Lets kernels on several threads share out a batch of work, with no need of the GIL."""

from typing import Any

from numba import types
from numba.extending import intrinsic


@intrinsic
def take_next(_: Any, counter: Any) -> Any:
    """Add 1 to an array of one integer, and give what it held. No two threads get the same."""

    def code(context: Any, builder: Any, _: Any, values: Any) -> Any:
        place = context.make_array(counter)(context, builder, values[0]).data
        return builder.atomic_rmw("add", place, context.get_constant(types.intp, 1), "monotonic")

    return types.intp(counter), code
