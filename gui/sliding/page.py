"""The sliding page: a tab for each study, with its inputs beside it."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QVBoxLayout, QWidget

from gui.document import Document
from gui.inputs.page import Page
from gui.inputs.refusal import RefusalLabel
from gui.inputs.sliding_fields import SLIDING_PAGES
from gui.live import LiveAnalysis
from gui.sliding.direction_tabs import DirectionTab, InfiniteSlopeTab
from gui.sliding.estimates_tab import EstimatesTab
from gui.sliding.parametric_tab import ParametricTab
from gui.sliding.suite_tab import SuiteTab
from gui.tab import Tabs
from gui.widgets import finish_typing


class SlidingPage(QSplitter):
    """`inputs` holds each tab's page of inputs, by the tab's title."""

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        super().__init__(childrenCollapsible=False)
        kinds = (SuiteTab, EstimatesTab, DirectionTab, InfiniteSlopeTab, ParametricTab)
        self.studies = Tabs([kind(document, live) for kind in kinds])
        pages = (Page(document, spec) for spec in SLIDING_PAGES)
        self.inputs, self._stack = (
            dict(zip(self.studies.tabs, pages, strict=True)),
            QStackedWidget(),
        )
        for page in self.inputs.values():
            self._stack.addWidget(page)
        self.refusal = RefusalLabel(document)
        column = QVBoxLayout(left := QWidget())
        column.setContentsMargins(0, 4, 0, 0)
        column.addWidget(self._stack, 1)
        column.addWidget(self.refusal)
        self.addWidget(left)
        self.addWidget(self.studies)
        self.setStretchFactor(1, 1)
        self.setSizes([self.fontMetrics().horizontalAdvance("0" * 42), 700])
        self.studies.currentChanged.connect(self._turn)
        document.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _turn(self, index: int) -> None:
        finish_typing()
        self.refusal.hide()
        self._stack.setCurrentIndex(index)
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible():
            list(self.inputs.values())[self._stack.currentIndex()].refresh()
