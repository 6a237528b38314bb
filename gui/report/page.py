"""The Report page: the title block and the sections, beside a preview of the pages."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt

from gui.document import Document
from gui.inputs.report_fields import REPORT
from gui.live import LiveAnalysis
from gui.report.actions import ReportActions
from gui.report.preview import Preview
from gui.study_page import StudyPage
from gui.study_tab import Request, StudyTab

if TYPE_CHECKING:
    from solvers.stage import Watch


class PreviewTab(StudyTab):
    """Its value is the PDF."""

    title, hurried = "Preview", False

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.preview = Preview()
        super().__init__(document, live, self.preview)
        self.worker.finished.connect(lambda *_: live.follow_the_fields())

    def request(self) -> Request:
        return Request(self.document.project)

    def work(self, request: Request, watch: "Watch") -> bytes:
        from reports.exports import report_bytes

        return report_bytes(request.project, ".pdf", watch)

    def draw(self) -> None:
        self.preview.show_pdf(self.value)

    def annotate(self) -> str:
        count = len(self.preview.pdf)
        return f"{count} page{'s' * (count > 1)}. The Word file has the same content."


class ReportPage(StudyPage):
    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        tab, does = PreviewTab(document, live), ReportActions(document, live)
        super().__init__(document, [tab], [REPORT], does)
        self.tab, self.does = tab, does
        self.studies.tabBar().hide()
        # Or else Tab would stop for good at the hidden bar.
        self.studies.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.studies.tabBar().setFocusPolicy(Qt.FocusPolicy.NoFocus)
