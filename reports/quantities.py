"""Numbers as a user reads them: with a unit, and with no more digits than they deserve."""

from reports.table import NONE, Number


def factor(value: float | None, target: float | None = None) -> str:
    """A factor of safety, with more decimals where two would round a miss up to its target or 1."""
    if value is None:
        return NONE
    places = 2
    while places < 6 and any(value < limit <= round(value, places) for limit in (1, target or 1)):
        places += 1
    return Number(f"{value:.{places}f}", value)


def acceleration(value: float | None, target: float | None = None) -> str:
    return NONE if value is None else f"{in_g(value, target)} g"


def in_g(value: float | None, target: float | None = None) -> str:
    """The number alone."""
    if value is None:
        return NONE
    places = 3
    while places < 6 and target is not None and value < target <= round(value, places):
        places += 1
    return Number("<0.001" if 0 < value < 0.0005 else f"{value:.{places}f}", value)


def movement(metres: float | None, limit: float | None = None) -> str:
    """A displacement or a settlement."""
    return NONE if metres is None else f"{millimetres(metres, limit)} mm"


def millimetres(metres: float | None, limit: float | None = None) -> str:
    """The number alone, with more decimals where a miss would round down to its limit."""
    if metres is None:
        return NONE
    mm = metres * 1000
    if abs(mm) < 0.005:
        return Number("<0.01" if mm else "0", mm)
    places = 0 if abs(mm) >= 9.95 else 1 if abs(mm) >= 0.995 else 2
    while limit is not None and places < 4 and round(mm, places) <= limit * 1000 < mm:
        places += 1
    return Number(f"{mm:.{places}f}", mm)


def force(value: float, unit: str = "kN") -> str:
    places = 1 if 0.05 <= abs(value) < 9.95 else 0
    return f"{round(float(value), places) + 0:.{places}f} {unit}"
