"""The force that a rigid-plastic pile gives when an anchor holds its head back.

The soil above the slip surface presses on the pile with a net force V + H: the shear V at the
surface, and the anchor's horizontal force H. With H given, V is found as in `rigid_plastic.py`,
where H now takes a moment of H times the depth off the upper part. H is the largest force, up to
the anchor's resistance, for which the whole pile is still in balance within its strengths. The
answer is a lower bound, and so is any point on the straight line from it to the free head's.
"""

import numpy as np

from solvers.piles.rigid_plastic import Pile, down_to, next_to_slip, ultimate_shear
from solvers.runtime.kernel import Floats, kernel

_PARTS = 1 << 16  # H is found to one such part of the most that it could be


def head_forces(pile: Pile, anchor: float, slips: Floats) -> Floats:
    """H in kN for each depth of the slip surface. `anchor` is the most that it can be."""
    ties = np.empty_like(slips)
    _against_depth(*pile, anchor, slips, ties)
    return ties


@kernel
def loaded_at_head(
    table: Floats, slip: float, shear_limit: float, shear: float, tie: float
) -> tuple[float, float, float]:
    """The upper part's largest moment at the surface, and two distances from the surface.

    The limit pressure is reversed as far as the first, and acts forwards beyond the second.
    """
    capacity = down_to(table, slip)[0]
    forward = min((shear + tie + capacity) / 2, tie + shear_limit)
    whole = next_to_slip(table, slip, capacity, -1.0)[0]
    unloaded, forward_from = next_to_slip(table, slip, capacity - forward, -1.0)
    backward, reversed_to = next_to_slip(table, slip, max(forward - shear - tie, 0.0), -1.0)
    return whole - unloaded - backward - tie * slip, reversed_to, forward_from


@kernel
def _can_use(
    above: Floats, below: Floats, yield_moment: float, shear_limit: float, slip: float, tie: float
) -> bool:
    """Whether the pile can pass this H to the soil, and the soil does not yet flow round it."""
    capacity = down_to(above, slip)[0]
    if tie >= capacity or next_to_slip(above, 0.0, tie, 1.0)[0] > yield_moment:
        return False
    shear = ultimate_shear(above, below, yield_moment, shear_limit, slip, tie)[0]
    most = loaded_at_head(above, slip, shear_limit, shear, tie)[0]
    return shear + tie < capacity * (1 - 1e-9) and most >= -next_to_slip(below, slip, shear, 1.0)[0]


@kernel
def _against_depth(
    above: Floats,
    below: Floats,
    yield_moment: float,
    shear_limit: float,
    anchor: float,
    slips: Floats,
    ties: Floats,
) -> None:
    for step in range(len(slips)):
        slip = slips[step]
        ties[step] = most = min(anchor, shear_limit, down_to(above, slip)[0])
        if most <= 0 or _can_use(above, below, yield_moment, shear_limit, slip, most):
            continue
        # By growing strides from the line through the last two, and then by halving.
        guess = 2 * ties[step - 1] - ties[step - 2] if step > 1 else 0.0
        low, high, stride = 0, _PARTS, 1
        tried = int(min(max(guess / most * _PARTS, 1), _PARTS - 1))
        while high - low > 1:
            if _can_use(above, below, yield_moment, shear_limit, slip, most * tried / _PARTS):
                low, tried = tried, tried + stride
            else:
                high, tried = tried, tried - stride
            tried, stride = tried if low < tried < high else (low + high) // 2, 2 * stride
        ties[step] = most * low / _PARTS
