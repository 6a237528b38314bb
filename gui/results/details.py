"""The tabs under the section."""

from PySide6.QtWidgets import QTabWidget

from gui.design.chart_tab import ChartTab
from gui.design.force_tab import ForceTab
from gui.design.map_tab import MapTab
from gui.design.optimiser_tab import OptimiserTab
from gui.design.options_tab import OptionsTab
from gui.design.setback_tab import SetbackTab
from gui.design.vibration_tab import VibrationTab
from gui.document import Document
from gui.results.pile_tab import PileTab
from gui.results.sliding_tab import SlidingTab
from gui.results.surface_tabs import MethodsTab, SearchTab, SideForcesTab, SlicesTab
from gui.shown_surface import ShownSurface
from gui.tab import Tab

# The style's own tabs are too wide for all of these to fit on a laptop's screen.
_FLAT = """
QTabBar::tab { padding: 5px 6px 3px; border: none; border-bottom: 3px solid transparent; }
QTabBar::tab:hover { background: palette(midlight); }
QTabBar::tab:selected { background: palette(base); border-bottom-color: palette(highlight); }
"""


class Details(QTabWidget):
    """`tabs` holds each by its title."""

    def __init__(self, document: Document, shown: ShownSurface) -> None:
        super().__init__()
        live = shown.live
        self.sliding = SlidingTab(live)
        tabs: list[Tab] = [
            self.sliding,
            PileTab(document, shown),
            *(study(document, live) for study in (ForceTab, ChartTab, MapTab, OptimiserTab)),
            *(study(document, live) for study in (OptionsTab, VibrationTab, SetbackTab)),
            *(view(shown) for view in (SlicesTab, SideForcesTab, MethodsTab, SearchTab)),
        ]
        self.tabs = {tab.title: tab for tab in tabs}
        self.tabBar().setStyleSheet(_FLAT)
        self.setDocumentMode(True)
        self.tabBar().setExpanding(False)
        for tab in tabs:
            self.addTab(tab, tab.title)
        self.currentChanged.connect(lambda index: shown.show_overlay(tabs[index].overlay))

    def bring_up(self, title: str) -> Tab:
        self.setCurrentWidget(self.tabs[title])
        return self.tabs[title]
