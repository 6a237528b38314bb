"""A footing's amplitude against frequency, setback, stiffness and slope angle."""

from typing import TYPE_CHECKING

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import DASHED, PlotRow
from gui.study_tab import Request, StudyTab
from models.variations import footing_of

if TYPE_CHECKING:
    from solvers.footing.curves import VibrationCurves
    from solvers.stage import Watch


class VibrationTab(StudyTab):
    title, overlay, eager = "Vibration", "wedge", True

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        others = (("", name) for name in ("Setback (m)", "G (MPa)", "Slope angle (°)"))
        self.row = PlotRow("Vibration", ("Amplitude (mm)", "Frequency (Hz)"), *others)
        super().__init__(document, live, self.row)

    def request(self) -> Request:
        return Request(self.document.project, self.document.current("footings"))

    def work(self, request: Request, watch: "Watch") -> "VibrationCurves":
        from solvers.footing.curves import vibration_curves
        from solvers.site import Site

        footing = footing_of(request.project, request.item)
        return vibration_curves(Site.of(request.project), footing)

    def draw(self) -> None:
        self.row.wipe()
        found: VibrationCurves | None = self.value
        if found is None or self.answered is None:
            return
        curves = (found.frequency, found.setback, found.stiffness, found.angle)
        for plot, curve, scale in zip(self.row.plots, curves, (1, 1, 1e-3, 1), strict=True):
            plot.curve(curve.values * scale, curve.level * 1000, colours.FAINT, style=DASHED)
            plot.curve(curve.values * scale, curve.amplitudes * 1000, colours.SAFETY)
            plot.dots([curve.present * scale], [found.amplitude * 1000], colours.YIELD)
            plot.addLine(y=0, pen=colours.PAPER)
            if limit := self.answered.project.targets.vibration_amplitude:
                plot.level(limit * 1000)

    def annotate(self) -> str:
        return (
            f"Footing {self.request().item + 1} beside the slope; in grey, on level ground. "
            "At one height, the angle has no effect."
        )
