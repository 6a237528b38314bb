"""The section with its strip of controls."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from gui.document import Document
from gui.inputs.catalogue import SLICES, SURFACE
from gui.live import LiveAnalysis
from gui.section.controller import SectionController
from gui.section.view import SectionView
from gui.widgets import Choice
from models.editing import value_at, with_value
from models.settings import FEWEST_SLICES, MOST_SLICES, Surface


class SectionPanel(QWidget):
    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        super().__init__()
        self._document, self._live = document, live
        self.view = SectionView(document, live)
        self.controller = SectionController(document, self.view)

        self.slices = QSpinBox(minimum=FEWEST_SLICES, maximum=MOST_SLICES)
        self.slices.setKeyboardTracking(False)
        self.slices.setToolTip(SLICES.tip)
        self.slices.setAccessibleName(SLICES.label)
        self.slices.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.slices.valueChanged.connect(self._set_slices)
        self.sliced = Choice()
        self.sliced.addItems(["ky surface", "FS surface"])
        self.sliced.setMinimumContentsLength(9)
        self.sliced.setToolTip(
            "The surface whose slices are drawn. Rest on a slice for its forces."
        )
        self.sliced.currentIndexChanged.connect(lambda i: self.view.slice_safety_surface(i == 1))
        self.fix = QPushButton()
        self.fix.clicked.connect(self._fix_or_search)
        self.snap = QCheckBox("Snap")
        self.snap.setChecked(True)
        self.snap.setToolTip("To round numbers, vertices and lines. Shift reverses it for a drag.")
        self.snap.toggled.connect(lambda on: setattr(self.controller, "snapping", on))
        fit = QPushButton("Fit")
        fit.setToolTip("Show the whole section (Ctrl+0)")
        fit.clicked.connect(self.view.fit)

        strip = QHBoxLayout()
        strip.setSpacing(6)
        strip.setContentsMargins(6, 4, 6, 4)
        for widget in (QLabel("Slices"), self.slices, QLabel("on the"), self.sliced, self.fix):
            strip.addWidget(widget)
        strip.addStretch()
        strip.addWidget(self.snap)
        strip.addWidget(fit)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(strip)
        layout.addWidget(self.view, 1)
        document.changed.connect(self._refresh)
        document.history.indexChanged.connect(self.view.keep_in_view)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        self.slices.blockSignals(True)
        self.slices.setValue(value_at(project, SLICES.key))
        self.slices.blockSignals(False)
        searched = value_at(project, SURFACE).search
        self.fix.setText("Fix this circle" if searched else "Search again")
        self.fix.setToolTip(
            "Keep the sliced circle as a given one, which you can drag" if searched
            else "Go back to searching for the critical circles"
        )  # fmt: skip
        self.setEnabled(project.section is not None)

    def _set_slices(self, count: int) -> None:
        self._document.edit("Edit slices", lambda p: with_value(p, SLICES.key, count))

    def _fix_or_search(self) -> None:
        if not value_at(self._document.project, SURFACE).search:
            self._document.edit(
                "Search", lambda p: with_value(p, SURFACE, Surface(search="circular"))
            )
        elif self._live.is_fresh and self.view.sliced and (circle := self.view.sliced.circle):
            xc, yc, radius = (round(float(value), 4) for value in circle)
            given = Surface(circle=(xc, yc, radius))
            self._document.edit("Fix circle", lambda p: with_value(p, SURFACE, given))
        else:
            self._document.refused.emit("There is no up-to-date circle to fix.")
