"""An elastic-plastic beam on p-y springs whose far ends move with the soil.

The deflection minimises a convex energy. Newton's method finds it, with the springs' tangent
stiffness blended with their secant stiffness for as long as full steps overshoot.
"""

import math

import numpy as np

from solvers.runtime.kernel import Floats, Table, allocating_kernel, columns, inline_kernel, kernel

# A node at depth z stands for a cell of some length. Its spring is the sum of two curves:
# min(stiffness y, limit/2 (y/y50)^power, limit), and sand_limit tanh(sand_stiffness y/sand_limit).
# An anchor holds the first node with tie_start + tie_stiffness y, from 0 to tie_limit, in kN.
NODE = columns(
    "z length moves limit y50 power stiffness sand_limit sand_stiffness "
    "tie_start tie_stiffness tie_limit"
)
MOST_STEPS, TOLERANCE = 400, 2e-5


@inline_kernel
def _tanh(x: float) -> float:
    """Of an x that is 0 or more. The library's own takes several times as long."""
    if x < 0.01:
        return x * (1 - x * x * (1 / 3 - x * x * 2 / 15))
    return 1 - 2 / (math.exp(2 * x) + 1) if x < 15 else 1.0


@kernel
def spring(node: Table, stretch: float) -> tuple[float, float]:
    """The soil's reaction in kN/m, and its tangent stiffness."""
    y, force, tangent = abs(stretch), 0.0, 0.0
    if node.limit > 0:
        force, tangent = node.stiffness * y, node.stiffness
        ratio, is_cubic = y / node.y50, node.power > 0.3
        # The root is slow, so its power is compared with that of the lesser of the other two.
        other = 2 * min(force / node.limit, 1.0)
        if ratio < other**3 * (1.0 if is_cubic else other):
            force = node.limit / 2 * (np.cbrt(ratio) if is_cubic else math.sqrt(math.sqrt(ratio)))
            tangent = node.power * force / y
        elif force >= node.limit:
            force, tangent = node.limit, 0.0
    if node.sand_limit > 0:
        strain = node.sand_stiffness * y / node.sand_limit
        share = _tanh(strain)
        force += node.sand_limit * share
        tangent += node.sand_stiffness * (1 - share * share)
    return math.copysign(force, stretch), tangent


@kernel
def tie_force(nodes: Table, deflection: float) -> float:
    head = nodes[0]
    return min(max(head.tie_start + head.tie_stiffness * deflection, 0.0), head.tie_limit)


@kernel
def _balance(
    nodes: Table,
    bends: Floats,
    rigidity: float,
    plastic: float,
    slip: float,
    y: Floats,
    state: Floats,
) -> None:
    """Fill the rows of `state`: the force out of balance, and what the next step is built from."""
    residual, reaction, tangent, moment = state[0], state[1], state[2], state[3]
    count = len(nodes)
    for i in range(count):
        reaction[i], tangent[i] = spring(nodes[i], slip * nodes[i].moves - y[i])
        residual[i] = nodes[i].length * reaction[i]
    residual[0] -= tie_force(nodes, y[0])
    for i in range(count - 1):
        above, below, span = bends[i, 0], bends[i, 1], bends[i, 2]
        turn = below * (y[i + 1] - y[i]) - above * (y[i] - y[max(i - 1, 0)])
        moment[i] = rigidity * turn / span
        held = min(max(moment[i], -plastic), plastic)
        residual[max(i - 1, 0)] -= above * held
        residual[i] += (above + below) * held
        residual[i + 1] -= below * held


@kernel
def _step(
    nodes: Table,
    bends: Floats,
    rigidity: float,
    plastic: float,
    slip: float,
    y: Floats,
    state: Floats,
    blend: float,
    band: Floats,
    step: Floats,
) -> None:
    """Solve the five-diagonal system for a step, by LDLᵀ."""
    count, (middle, first, second) = len(nodes), (band[0], band[1], band[2])
    for i in range(count):
        stretch, tangent = slip * nodes[i].moves - y[i], state[2, i]
        secant = state[1, i] / stretch if stretch else tangent
        middle[i] = nodes[i].length * (tangent + blend * (secant - tangent))
        first[i] = second[i] = 0.0
    is_elastic = 0 < tie_force(nodes, y[0]) < nodes[0].tie_limit
    middle[0] += nodes[0].tie_stiffness * (1.0 if is_elastic else blend * blend)
    for i in range(count - 1):
        above, below, elastic = bends[i, 0], bends[i, 1], abs(state[3, i])
        stiffness = rigidity / bends[i, 2]
        if elastic > plastic:
            stiffness *= blend * blend * plastic / elastic
        both = above + below
        middle[i] += stiffness * both * both
        middle[i + 1] += stiffness * below * below
        first[i] -= stiffness * both * below
        if i:
            middle[i - 1] += stiffness * above * above
            first[i - 1] -= stiffness * above * both
            second[i - 1] += stiffness * above * below
    step[:] = 0.0
    for i in range(count):
        step[i] += state[0, i]
        middle[i] = 1 / max(middle[i], 1e-9)
        near, far = first[i] * middle[i], second[i] * middle[i]
        if i + 1 < count:
            middle[i + 1] -= near * first[i]
            first[i + 1] -= near * second[i]
            step[i + 1] -= near * step[i]
        if i + 2 < count:
            middle[i + 2] -= far * second[i]
            step[i + 2] -= far * step[i]
    for i in range(count - 1, -1, -1):
        if i + 1 < count:
            step[i] -= first[i] * step[i + 1]
        if i + 2 < count:
            step[i] -= second[i] * step[i + 2]
        step[i] *= middle[i]


@kernel
def _is_balanced(nodes: Table, state: Floats) -> bool:
    """Whether the shear and the moment that are out of balance are small at every depth."""
    load = shear = moment = worst = 0.0
    for i in range(len(nodes)):
        load += abs(nodes[i].length * state[1, i])
        shear += state[0, i]
        moment += shear * nodes[i].length
        worst = max(worst, abs(shear), abs(moment))
    return worst <= TOLERANCE * load + 1e-6


@allocating_kernel
def deflections(
    nodes: Table, bends: Floats, rigidity: float, plastic: float, slips: Floats
) -> tuple[Floats, Floats]:
    """The deflection and the reaction at each node, for each of some rising slips.

    A row of `bends` gives the reciprocals of the distances to the nodes above and below, and the
    length that bends there. From a slip with no solution on, the rows are NaN.
    """
    count = len(nodes)
    found, reactions = np.full((len(slips), count), np.nan), np.full((len(slips), count), np.nan)
    state, band = np.zeros((4, count)), np.zeros((3, count))
    y, step, tried = np.zeros(count), np.zeros(count), np.zeros(count)
    for at in range(len(slips)):
        slip, blend = slips[at], 1.0 if at == 0 else 0.3
        for i in range(count):
            y[i] = y[i] * slip / slips[at - 1] if at else slip * nodes[i].moves / 2
        _balance(nodes, bends, rigidity, plastic if at else math.inf, slip, y, state)
        if at == 0:  # An elastic step first, which smooths the jump at the slip surface.
            _step(nodes, bends, rigidity, math.inf, slip, y, state, 1.0, band, step)
            for i in range(count):
                y[i] += step[i]
            _balance(nodes, bends, rigidity, plastic, slip, y, state)
        for _ in range(MOST_STEPS):
            if _is_balanced(nodes, state):
                break
            _step(nodes, bends, rigidity, plastic, slip, y, state, blend, band, step)
            # The energy's slope along the step rises with the distance, and is sought near 0.
            start = 0.0
            for i in range(count):
                start += state[0, i] * step[i]
            low, high, at_low, at_high, share = 0.0, math.inf, start, 0.0, 1.0
            for _ in range(30):
                for i in range(count):
                    tried[i] = y[i] + share * step[i]
                _balance(nodes, bends, rigidity, plastic, slip, tried, state)
                slope = 0.0
                for i in range(count):
                    slope += state[0, i] * step[i]
                if -0.1 * start <= slope <= 0.6 * start:
                    break
                if slope > 0:
                    low, at_low = share, slope
                else:
                    high, at_high = share, slope
                part = min(max(at_low / (at_low - at_high), 0.15), 0.85)
                share = 3 * share if high == math.inf else low + part * (high - low)
            for i in range(count):
                y[i] = tried[i]
            blend = max(blend / 4, 1e-7) if share > 0.6 else min(3 * blend, 1.0)
        if not _is_balanced(nodes, state):
            break
        for i in range(count):
            found[at, i], reactions[at, i] = y[i], state[1, i]
    return found, reactions
