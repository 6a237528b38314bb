"""A read-only table of results. Its first column names the rows."""

from collections.abc import Sequence

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QTableView

from gui.inputs.table_model import Index, literal_tip
from gui.live import LiveAnalysis
from gui.widgets import copy_cells

Rows = list[tuple[str, ...]]

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DISPLAY, _TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
_ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole


class _Cells(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.headings: Sequence[str] = ()
        self.tips: Sequence[str] = ()
        self.rows: Rows = []

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.headings)

    def data(self, index: Index, role: int = _DISPLAY) -> object:
        if role == _DISPLAY:
            return self.rows[index.row()][index.column()]
        if role == _ALIGNMENT and index.column() > 0 and self.headings[index.column()] != "Remark":
            return _RIGHT
        return literal_tip(self.rows[index.row()][0]) if role == _TIP else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _TIP and self.tips:
            return self.tips[section]
        return self.headings[section] if role == _DISPLAY else None


class TextTableView(QTableView):
    def __init__(self, live: LiveAnalysis, name: str) -> None:
        super().__init__()
        self._live, self.cells = live, _Cells()
        self.setModel(self.cells)
        self.setAccessibleName(name)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setHighlightSections(False)

    def show_rows(self, headings: Sequence[str], rows: Rows) -> bool:
        """Returns whether the table's shape changed, which drops the selection."""
        cells = self.cells
        reshaped = (headings, len(rows)) != (cells.headings, len(cells.rows))
        if reshaped:
            cells.beginResetModel()
            cells.headings, cells.rows = headings, rows
            cells.endResetModel()
        elif rows != cells.rows:
            cells.rows = rows
            cells.dataChanged.emit(cells.index(0, 0), cells.index(len(rows) - 1, len(headings) - 1))
        return reshaped

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif not self._live.is_grey:  # Results of an older edit never leave the window.
            chosen = sorted({index.row() for index in self.selectedIndexes()})
            headings = [heading.replace("\n", " ") for heading in self.cells.headings]
            copy_cells([headings, *(self.cells.rows[row] for row in chosen)])
