"""The model tree: each page of inputs with its state, and each item of its list."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from gui.document.project import Document
from gui.inputs.fields.field import PageSpec
from gui.inputs.fields.outline import OUTLINE, PAGES
from gui.widgets.controls import literal_tip
from gui.widgets.icons import icon
from gui.widgets.theme import themed
from models.editing.edits import value_at
from reports import colours

_PLACE = Qt.ItemDataRole.UserRole
_MARKS = {True: ("✓", colours.FAINT), False: ("!", colours.DOUBT), None: ("", colours.STALE)}


class ModelTree(QTreeWidget):
    """`picked` gives a page's title, and the index of one of its items or else None."""

    picked = Signal(str, object)

    def __init__(self, document: Document) -> None:
        super().__init__(columnCount=2)
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self.setUniformRowHeights(True)
        self._document = document
        self.nodes: dict[str, QTreeWidgetItem] = {}
        self.setAccessibleName("Model")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setExpandsOnDoubleClick(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, self.fontMetrics().horizontalAdvance("synthetic records !") + 10)
        for spec in OUTLINE:
            node = self._node(self.invisibleRootItem(), spec)
            node.setIcon(0, icon(spec.icon))
            for child in spec.children:
                self._node(node, child)
        # At the release, since opening one branch closes another and so moves the rows.
        self.itemClicked.connect(self._pick)
        self.refresh()

    def _node(self, parent: QTreeWidgetItem, spec: PageSpec) -> QTreeWidgetItem:
        self.nodes[spec.title] = node = QTreeWidgetItem(parent, [spec.title])
        node.setData(0, _PLACE, (spec.title, None))
        node.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        return node

    def refresh(self) -> None:
        project = self._document.project
        for title, node in self.nodes.items():
            spec = PAGES[title]
            if spec.status is not None:
                status = spec.status(project)
                mark, colour = _MARKS[status.is_ready]
                node.setText(1, f"{status.text} {mark} ")
                node.setForeground(1, QColor(themed(colour)))
            if spec.listing is not None and spec.listing.name_of is not None:
                items = enumerate(value_at(project, spec.place) or ())
                self._list(node, title, [spec.listing.name_of(*entry) for entry in items])

    def _list(self, node: QTreeWidgetItem, title: str, names: list[str]) -> None:
        """The items come before any pages under the node."""
        count = node.childCount() - len(PAGES[title].children)
        for index in range(count - 1, len(names) - 1, -1):
            node.takeChild(index)
        for index in range(count, len(names)):
            node.insertChild(index, item := QTreeWidgetItem())
            item.setData(0, _PLACE, (title, index))
            item.setFirstColumnSpanned(True)
        for index, name in enumerate(names):
            if (child := node.child(index)) is not None and child.text(0) != name:
                child.setText(0, name)
                child.setToolTip(0, literal_tip(name))

    def show_place(self, title: str, row: int | None) -> None:
        """Only the branch that holds the place stays open."""
        node = self.nodes[title]
        for other in self.nodes.values():
            other.setExpanded(other in (node, node.parent()))
        is_listed = row is not None and row < node.childCount() - len(PAGES[title].children)
        self.scrollToItem(node)
        self.setCurrentItem((node.child(row or 0) if is_listed else None) or node)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentItem()
        super().keyPressEvent(event)
        if (item := self.currentItem()) is not None and item is not before:
            self._pick(item, by_key=True)

    def _pick(self, item: QTreeWidgetItem, *_: object, by_key: bool = False) -> None:
        title, row = item.data(0, _PLACE)
        if by_key and PAGES[title].leads_to:  # Or else the Up key could never get past it.
            item.setExpanded(True)
        else:
            self.picked.emit(title, row)
