"""The selected record's histories and Fourier spectra, and the suite's response spectra."""

from typing import TYPE_CHECKING, Any

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QWidget

from gui import colours
from gui.document import Document
from gui.inputs.page import Page
from gui.inputs.record_fields import SPECTRUM
from gui.live import LiveAnalysis
from gui.plots import DASHED, PlotRow
from gui.study_tab import Request, StudyTab
from models.errors import InputError
from models.record import Component

if TYPE_CHECKING:
    from solvers.motion.suite_spectra import SuiteSpectra
    from solvers.stage import Watch


class _RecordTab(StudyTab):
    """Its value is a list of each component's label and curves."""

    eager = True

    def request(self) -> Request:
        return Request(self.document.project, self.document.current("records"))

    def work(self, request: Request, watch: "Watch") -> list[tuple[str, Any]]:
        from solvers.motion.scaling import motion_of

        if not request.project.records:
            raise InputError("There is no record to plot.")
        motion = motion_of(request.project, request.project.records[request.item], watch)
        return [(_label(part, at), self.curves(part)) for at, part in enumerate(motion.components)]

    def curves(self, part: Component) -> Any:
        raise NotImplementedError

    def annotate(self) -> str:
        assert self.answered is not None
        record = self.answered.project.records[self.answered.item]
        self.show_remarks([f"⚠ {note}" for note in record.notes])
        count = max(len(part.samples) for part in record.components)
        dt = record.components[0].dt
        kept = len(range(count)[record.processing.kept(dt)])
        steps = f"{kept:,}{f' of {count:,}' * (kept < count)} samples at {dt:g} s"
        return f"{record.name}: {steps}, shown as processed and scaled."


def _label(part: Component, index: int) -> str:
    return part.vertical or (
        f"component {index + 1}" if part.azimuth is None else f"{part.azimuth:g}°"
    )


class HistoriesTab(_RecordTab):
    title = "Histories"

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        names = ("Acceleration (g)", "Velocity (cm/s)", "Displacement (cm)", "Arias (m/s)")
        self.row = PlotRow(self.title, *((name, "Time (s)") for name in names), columns=2)
        super().__init__(document, live, self.row)
        self.row.link_and_zoom()
        self.row.plots[3].legend.setOffset((-2, -8))

    def curves(self, part: Component) -> Any:
        from solvers.motion.intensity import histories

        velocity, displacement, arias = histories(part.samples.values, part.dt)
        time = np.arange(len(velocity)) * part.dt
        return time, part.samples.values, 100 * velocity, 100 * displacement, arias

    def draw(self) -> None:
        self.row.wipe()
        for index, (label, (time, *series)) in enumerate(self.value or ()):
            for plot, values, name in zip(self.row.plots, series, ("", "", "", label), strict=True):
                plot.history(time, values, colours.series(index), name).setZValue(-index)


class FourierTab(_RecordTab):
    title = "Fourier spectra"

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.row = PlotRow(self.title, ("Fourier amplitude (g·s)", "Frequency (Hz)"))
        super().__init__(document, live, self.row)
        self.row.plots[0].use_logs(x=True, y=True)

    def curves(self, part: Component) -> Any:
        from solvers.motion.intensity import banded, fourier_spectrum

        return banded(*fourier_spectrum(part.samples.values, part.dt))

    def draw(self) -> None:
        self.row.wipe()
        for index, (label, (hz, amplitudes)) in enumerate(self.value or ()):
            self.row.plots[0].curve(hz, amplitudes, colours.series(index), label, 1)


class SpectraTab(StudyTab):
    title, eager = "Response spectra", True

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.row, self.inputs = (
            PlotRow(self.title, ("Sa (g)", "Period (s)")),
            Page(document, SPECTRUM),
        )
        self.inputs.setFixedWidth(self.inputs.fontMetrics().horizontalAdvance("0" * 37))
        beside = QHBoxLayout(body := QWidget())
        beside.setContentsMargins(0, 0, 0, 0)
        beside.addWidget(self.row, 1)
        beside.addWidget(self.inputs)
        super().__init__(document, live, body, greyed=self.row)
        self.row.plots[0].use_logs(x=True)

    def request(self) -> Request:
        return Request(self.document.project, self.document.current("records"))

    def work(self, request: Request, watch: "Watch") -> "SuiteSpectra":
        from solvers.motion.suite_spectra import suite_spectra

        return suite_spectra(request.project, watch)

    def refresh(self) -> None:
        self.inputs.refresh()
        super().refresh()

    def draw(self) -> None:
        self.row.wipe()
        found: SuiteSpectra | None = self.value
        if found is None or self.answered is None:
            return
        (plot,), periods, spectrum = self.row.plots, found.periods, self.answered.project.spectrum
        if found.mean is not None:
            plot.bundle(periods, list(found.spectra.values()), "each record")
            if (chosen := found.spectra.get(self.answered.item)) is not None:
                plot.curve(periods, chosen, colours.SAFETY, "selected", 1.5)
            plot.curve(periods, found.mean, colours.INK, "mean", 2.5)
        if found.target is not None:
            plot.curve(*found.target, colours.MISSED, "target", style=DASHED)
            for period in spectrum.fitted_periods or ():
                plot.marker(period)

    def annotate(self) -> str:
        if self.value.mean is None:
            return "No record is ticked."
        if (fit := self.value.fit) is None:
            return "The geometric mean of each record's horizontals. Paste a target on the right."
        return (
            f"Over the periods of the fit, the mean is {fit[0]:.0%} to {fit[1]:.0%} of the target."
        )
