"""Slides each surface's own mass with its own motion, to find the one that moves furthest."""

from collections.abc import Callable, Iterable

from models.errors import InputError
from models.project import Project
from models.settings.sliding import Sliding
from solvers.displacement.slider import Slider, slider_for
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.sliding.block import Slide, slide_along
from solvers.sliding.suite import statistic_of
from solvers.stability.solution import Solution

CONTENDING = 0.8  # of the largest guess
ALIKE = 0.06  # Masses whose ends and depths differ by less than this share slide alike.


class Displacements:
    """The design displacement of any surface that was solved for its ky. Each is worked out once.

    `failures` has the reason for each surface that could not be slid.
    """

    def __init__(self, project: Project, progress: Progress) -> None:
        self.project, self._progress = project, progress
        self.failures: dict[Solution, InputError] = {}
        self._by_mass = (project.sliding or Sliding()).depends_on_the_mass
        self._found: dict[Solution, float | None] = {}
        self._sliders: dict[Solution | None, Slider] = {}
        self._guessed: dict[Solution, float] = {}
        self._turned: tuple[Slide | None, ...] = ()

    def slider(self, surface: Solution | None) -> Slider:
        """Raises InputError."""
        if surface not in self._sliders:
            self._sliders[surface] = slider_for(self.project, surface, self._progress)
        return self._sliders[surface]

    def of(self, surface: Solution) -> float | None:
        if surface not in self._found:
            self._found[surface] = None
            try:
                if surface.value > 0:
                    self._found[surface] = self._design(surface, surface.value)
            except InputError as error:
                self.failures[surface] = error.with_traceback(None)
        return self._found[surface]

    def at(self, surface: Solution, ky: float) -> float:
        """That of a surface's mass, at another ky. Raises InputError."""
        if (moved := self._design(surface, ky)) is None:
            raise InputError("There is no displacement.")
        return moved

    def _design(self, surface: Solution, ky: float) -> float | None:
        return self._moving(surface).design(ky, self._progress)

    def _moving(self, surface: Solution) -> Slider:
        """Any one slider serves for all, unless the mass matters."""
        return self.slider(surface if self._by_mass else next(iter(self._sliders), surface))

    def furthest(
        self, surfaces: Iterable[Solution], share: Callable[[Solution], float] = lambda _: 1.0
    ) -> Solution | None:
        """The surface of which a share of the displacement is largest. Lower ky wins a tie."""
        rivals: dict[Solution, float] = {}
        for surface in sorted(surfaces, key=lambda surface: surface.value):
            own = share(surface)
            if not any(
                other_share >= 0.99 * own and (not self._by_mass or are_alike(surface, other))
                for other, other_share in rivals.items()
            ):
                rivals[surface] = own
        if len(rivals) > 2 and (guesses := self._guesses(list(rivals))):
            least = CONTENDING * max(guesses[surface] * own for surface, own in rivals.items())
            rivals = {s: own for s, own in rivals.items() if guesses[s] * own >= least}
        return max(rivals, key=lambda s: (self.of(s) or 0.0) * rivals[s], default=None)

    def _guesses(self, surfaces: list[Solution]) -> dict[Solution, float]:
        """Each displacement in the directions that are worst for the first surface ever asked.

        It is for records whose worst direction takes long to find, and is otherwise empty.
        """
        try:
            first = self._moving(surfaces[0])
            if surfaces[0].value <= 0 or not first.seeks_directions:
                return {}
            self._turned = self._turned or first.suite(surfaces[0].value, self._progress).slides
            blocks = {s: self._moving(s).block for s in surfaces if s not in self._guessed}
        except InputError:
            return {}

        def guess(surface: Solution) -> float:
            self._progress.check()
            slides = filter(None, self._turned)
            moved = [slide_along(blocks[surface], s.motion, surface.value, s.angle) for s in slides]
            return statistic_of([slide.larger for slide in moved], first.settings.statistic)

        self._guessed.update(zip(blocks, parallel_map(guess, blocks), strict=True))
        return self._guessed


def are_alike(first: Solution, second: Solution) -> bool:
    span = first.trial.end - first.trial.start
    apart = abs(first.trial.start - second.trial.start) + abs(first.trial.end - second.trial.end)
    return (
        first.frame == second.frame
        and apart < 4 * ALIKE * span
        and abs(first.depth - second.depth) < ALIKE * first.depth
    )
