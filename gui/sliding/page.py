"""The sliding page."""

from gui.document import Document
from gui.inputs.sliding_fields import SLIDING_PAGES
from gui.live import LiveAnalysis
from gui.sliding.direction_tabs import DirectionTab, InfiniteSlopeTab
from gui.sliding.estimates_tab import EstimatesTab
from gui.sliding.parametric_tab import ParametricTab
from gui.sliding.suite_tab import SuiteTab
from gui.study_page import StudyPage


class SlidingPage(StudyPage):
    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        kinds = (SuiteTab, EstimatesTab, DirectionTab, InfiniteSlopeTab, ParametricTab)
        super().__init__(document, [kind(document, live) for kind in kinds], SLIDING_PAGES)
