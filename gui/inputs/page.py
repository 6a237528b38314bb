"""One page of inputs: a table of items, a form and points for the selected one, and settings."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from gui import colours
from gui.document import Document
from gui.inputs.catalogue import POLYLINE, SURFACE, PageSpec
from gui.inputs.form import Form
from gui.inputs.table import Table
from gui.inputs.table_model import ItemsModel, PointsModel
from gui.widgets import plain_label
from models.editing import value_at
from models.errors import Location


class Page(QScrollArea):
    def __init__(self, document: Document, spec: PageSpec) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._document, self._listing = document, spec.listing
        self._row, self._refreshing = 0, False
        self.location = SURFACE if spec.listing is None else spec.listing.location
        self.settings, self.points = Form(document, spec.settings), Table(PointsModel(document))
        self.points.grid.selectionModel().currentRowChanged.connect(self._pick_point)
        self.table = self.form = None
        parts: list[QWidget] = [self.settings, self.points]
        if spec.listing is not None:
            self.table = Table(ItemsModel(document, spec.listing))
            self.table.grid.selectionModel().currentRowChanged.connect(self._pick_item)
            self.form = Form(document, spec.listing.fields)
            parts = [self.table, self.form, self.points, self.settings]
        if spec.hint:
            parts.append(plain_label(spec.hint, colours.FAINT, wrap=True))
        self.setWidget(content := QWidget())
        layout = QVBoxLayout(content)
        layout.setContentsMargins(6, 4, 6, 4)
        layout.setSpacing(10)
        for part in parts:
            layout.addWidget(part)
        layout.addStretch(1)

    def holds(self, selection: Location) -> bool:
        return selection[: len(self.location)] == self.location

    def refresh(self) -> None:
        self._refreshing = True
        selection, project = self._document.selection, self._document.project
        line: Location = POLYLINE if value_at(project, POLYLINE) and not self._listing else ()
        if self._listing is not None and self.table is not None and self.form is not None:
            self.table.grid.list.refresh(self.location)
            count = self.table.grid.list.rowCount()
            if self.holds(selection) and len(selection) > len(self.location):
                self._row = int(selection[len(self.location)])
            self._row = max(min(self._row, count - 1), 0)
            self.table.grid.go_to_row(self._row)
            self.table.fit_rows(2, 5 if len(self._listing.fields) > 3 or self._listing.line else 10)
            self.form.setVisible(count > 0)
            if count:
                self.form.show_item((*self.location, self._row))
                line = (*self.location, self._row, self._listing.line) if self._listing.line else ()
        self.points.setVisible(bool(line))
        self.points.grid.list.refresh(line)
        self.points.fit_rows(3, 8)
        if line and selection[:-1] == line:
            self.points.grid.go_to_row(int(selection[-1]))
        self.settings.show_item(())
        self._refreshing = False

    def _pick_item(self, current: QModelIndex) -> None:
        if current.isValid() and not self._refreshing:
            self._document.select((*self.location, current.row()))

    def _pick_point(self, current: QModelIndex) -> None:
        if current.isValid() and not self._refreshing:
            self._document.select((*self.points.grid.list.location, current.row()))
