"""Slope stability by limit equilibrium: the factor of safety and the critical acceleration."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from models.settings.stability import Stability
from solvers.stability.search.critical import Critical
from solvers.stability.slices.problem import FALSE_ROOT, YIELD
from solvers.stability.solution import Solution


@dataclass(frozen=True)
class StabilityResult:
    """Each critical surface with its value. A critical acceleration of 0 means failure at rest.

    `unpiled` is the search for the critical acceleration without the piles.
    """

    safety: Critical
    yielding: Critical
    unpiled: Critical
    critical_acceleration: float | None = None
    critical_acceleration_without_piles: float | None = None

    @staticmethod
    def of(settings: Stability, safety: Critical, yielding: Critical) -> "StabilityResult":
        """With a critical acceleration that cannot contradict the factor of safety."""
        fs, ky = safety.value, yielding.value
        failure = ""
        if fs is not None and fs <= 1 and settings.kh == 0:
            ky, yielding = 0.0, safety
        elif fs is not None and fs < 1 and ky is not None and ky > settings.kh + 1e-3:
            failure = "the surface that fails at kh gives no solution for it"
        elif ky == 0 and yielding.solution and yielding.solution.balance.status == FALSE_ROOT:
            failure = "its only solution needs unreal forces between the slices"
        if failure:
            ky, yielding = None, replace(yielding, solution=None, failure=failure, surfaces=())
        return StabilityResult(safety, yielding, Critical(YIELD, None), ky)

    def beside(self, bare: "StabilityResult") -> "StabilityResult":
        """With the result of the same slope without its piles."""
        ky = bare.critical_acceleration
        return replace(self, unpiled=bare.yielding, critical_acceleration_without_piles=ky)

    @property
    def factor_of_safety(self) -> float | None:
        return self.safety.value

    @property
    def safety_surface(self) -> Solution | None:
        return self.safety.solution

    @property
    def yield_surface(self) -> Solution | None:
        return self.yielding.solution

    @property
    def surface_without_piles(self) -> Solution | None:
        return self.unpiled.solution

    @cached_property
    def competing(self) -> tuple[Solution, ...]:
        """The surfaces for ky, and the one that is critical without piles, now with them."""
        own, unpiled = self.yielding.counted, self.surface_without_piles
        return (*own, unpiled.again(own[0].slope, own[0].goal)) if unpiled and own else own

    def loading_most(self, row: int, others: Iterable[Solution]) -> Solution | None:
        """The competing surface that takes most from a row, if it takes more than these others."""
        most = max(self.competing, key=lambda surface: surface.piles[row].force, default=None)
        known = max((surface.piles[row].force for surface in others), default=0.0)
        return most if most and most.piles[row].force > 1.02 * known else None
