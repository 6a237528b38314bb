"""Each record's displacement. The selected row is the one whose history is plotted."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QHeaderView, QTableView

from gui.inputs.table_model import Index, literal_tip
from gui.live import LiveAnalysis
from reports import quantities

if TYPE_CHECKING:
    from solvers.analysis import Results

_COLUMNS = (
    ("Record", "Select a record to plot its history"),
    ("PGA\ng", "Peak of the stronger horizontal component, as scaled"),
    ("Normal\nmm", "Displacement with the record's positive values driving downslope"),
    ("Inverse\nmm", "Displacement with its negative values driving downslope"),
    ("No piles\nmm", "The larger of the two, without the piles"),
)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DISPLAY, _TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
_ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole


class _Displacements(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._rows: list[tuple[str, ...]] = []

    def show(self, results: "Results | None") -> None:
        rows = [] if results is None else _rows(results)
        if len(rows) != len(self._rows):
            self.beginResetModel()
            self._rows = rows
            self.endResetModel()
        elif rows != self._rows:
            self._rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(_COLUMNS) - 1))

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self._rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(_COLUMNS)

    def data(self, index: Index, role: int = _DISPLAY) -> object:
        if role == _DISPLAY:
            return self._rows[index.row()][index.column()]
        if role == _ALIGNMENT and index.column() > 0:
            return _RIGHT
        return literal_tip(self._rows[index.row()][0]) if role == _TIP else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if orientation == Qt.Orientation.Horizontal and role in (_DISPLAY, _TIP):
            return _COLUMNS[section][role == _TIP]
        return None


def _rows(results: "Results") -> list[tuple[str, ...]]:
    sliding, rows = results.sliding, []
    suites = (sliding.suite, sliding.suite_without_piles) if sliding else (None, None)
    for index, record in enumerate(results.project.records):
        slide, unpiled = (None if suite is None else suite.slides[index] for suite in suites)
        slips = (slide.displacement, slide.displacement_inverse) if slide else (None, None)
        movements = map(quantities.millimetres, (*slips, unpiled.larger if unpiled else None))
        rows.append((record.name, f"{record.pga:.3f}", *movements))
    return rows


class DisplacementTable(QTableView):
    def __init__(self, live: LiveAnalysis) -> None:
        super().__init__()
        self._live, self._model = live, _Displacements()
        self.setModel(self._model)
        self.setAccessibleName("Displacement by record")
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance("No piles") + 9)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        live.updated.connect(self._refresh)

    def _refresh(self) -> None:
        results, row = self._live.results, self.currentIndex().row()
        self._model.show(results)
        self.setColumnHidden(len(_COLUMNS) - 1, not (results and results.project.pile_rows))
        if self.currentIndex().row() < 0 and self._model.rowCount():
            self.selectRow(min(max(row, 0), self._model.rowCount() - 1))
