"""Works the window by mouse and key events, and reads it as it is shown."""

import re
import traceback

import numpy as np
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QColor, QDragEnterEvent, QDropEvent, QGuiApplication, QImage, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QLineEdit

from gui.results.findings import in_order, words_of
from reports.json.results import results_json
from tests.samples import results_of

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
COMPILING = 240_000  # ms: the first solve of a run may have to compile the kernels


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.view = window, qtbot, window.section.view
        self._answers, self._faults, self.clicks = [], [], 0
        self._watcher = QTimer(interval=5)
        self._watcher.timeout.connect(self._answer_dialog)
        self._watcher.start()

    @property
    def project(self):
        return self.window.document.project

    def wait(self):
        self.qtbot.waitUntil(lambda: not self._answers)
        self.qtbot.waitUntil(lambda: not self.window.live.is_grey, timeout=COMPILING)

    def final_text(self):
        """Once the findings have been measured too."""
        self.wait()
        self.qtbot.waitUntil(lambda: not self.window.live.is_busy, timeout=COMPILING)
        return self.text()

    def text(self):
        """The verdict panel, the heading of the section, and every finding in full."""
        self.wait()
        results = self.window.live.results
        findings = (words_of(finding) for finding in in_order(results.findings if results else ()))
        return " ".join([self.panel_text(), self.view.heading(), *findings])

    def panel_text(self):
        panel = self.window.verdict
        rows = (row.accessibleName() for row in panel.rows if row.isVisible())
        return " ".join([f"{panel.word.text()}.", panel.sentence.text(), *rows]).replace(
            "\xa0", " "
        )

    def values(self, title):
        """The rows of a table of results, by their first cells."""
        return {row[0]: row[1:] for row in self.tab(title).table.cells.rows}

    def shown(self, label):
        """The number that follows a label in the results."""
        return float(re.search(rf"{re.escape(label)} (-?[\d.]+)", self.text())[1])

    def assert_shows_a_fresh_solve(self):
        """The window's numbers are those that the command line gives for its project."""
        found = results_json(results_of(self.project.asking_for_all()))
        assert abs(self.shown("Static FS") - found["factor_of_safety"]) <= 0.005
        assert self.shown("Critical acceleration") == round(found["critical_acceleration"], 3)
        if found.get("design_displacement"):
            assert abs(self.shown("Displacement") - found["design_displacement"] * 1000) <= 0.5

    # Mouse events enter at the window, as a real mouse's do, so they also test what lies on top.
    def mouse(self, action, widget, position, button=LEFT, modifier=PLAIN):
        at, handle = widget.mapTo(self.window, position), self.window.windowHandle()
        if action is QTest.mouseMove:
            action(handle, at)
        else:
            self.clicks += action is not QTest.mouseRelease
            action(handle, button, modifier, at)

    def on_section(self, action, point, **more):
        self.mouse(action, self.view.viewport(), self.view.to_pixels(*point), **more)

    def drag(self, start, end, release=True):
        self.on_section(QTest.mousePress, start)
        for step in range(1, 6):
            self.on_section(
                QTest.mouseMove, [a + (b - a) * step / 5 for a, b in zip(start, end, strict=True)]
            )
        if release:
            self.on_section(QTest.mouseRelease, end)

    def click(self, widget, position=None):
        for _ in range(2):  # A layout is settled from the inside outwards.
            QApplication.processEvents()
        page = self.window.inputs.page(self.window.inputs.title)
        if page.widget().isAncestorOf(widget):
            page.ensureWidgetVisible(widget)
        assert widget.isVisible()
        if isinstance(widget, QCheckBox):
            position = QPoint(6, widget.height() // 2)
        self.mouse(QTest.mouseClick, widget, position or widget.rect().center())

    def tool(self, label):
        """Click a button of the toolbar."""
        toolbar = self.window.bars.toolbar
        (action,) = (action for action in toolbar.actions() if action.iconText() == label)
        self.click(toolbar.widgetForAction(action))

    def menu(self, words):
        """Choose the one entry of the menus that has these words."""
        actions = self.window.bars.actions.values()
        (action,) = (action for action in actions if words in action.text().replace("&", ""))
        self.clicks += 2
        action.trigger()

    def draw(self, tool, *points):
        self.tool(tool)
        for point in points:
            self.on_section(QTest.mouseClick, point)
        if len(points) > 1 and tool != "Measure":
            self.press("Return")
        QApplication.processEvents()

    def click_row(self, label):
        """A line of the verdict panel."""
        self.click(next(r for r in self.window.verdict.rows if r.isVisible() and r.label == label))

    def click_cell(self, grid, row, column):
        self.click(grid.viewport(), grid.visualRect(grid.model().index(row, column)).center())

    def press(self, keys):
        # There is no window manager to do it after a dialog.
        if QApplication.activeWindow() is not self.window:
            self.window.activateWindow()
            self.qtbot.waitUntil(lambda: QApplication.activeWindow() is self.window)
        self.clicks += 1
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))

    def page(self, title, item=None):
        """Click a node of the model tree, or one of the items under it."""
        tree = self.window.inputs.tree
        node = tree.nodes[title]
        node = node if item is None else node.child(item)
        if node.parent() is not None and not node.parent().isExpanded():
            self.page(node.parent().text(0))
        if tree.currentItem() is not node or not self.window.results.sheet:
            QApplication.processEvents()
            tree.scrollToItem(node)
            self.click(tree.viewport(), tree.visualItemRect(node).center())
        return self.window.inputs.page(title)

    def table(self, title):
        page = self.page(title)
        if self.window.results.sheet != title:
            self.click(page.open_table)
        return page.table

    def workspace(self, title):
        self.page(title)
        return self.window.workspace(title)

    def tab(self, title, tabs=None):
        """Bring up a view of the results, or a tab, and wait for any study that it starts."""
        if tabs is None:
            pane = self.window.results
            self.click(pane.buttons[pane.group_of(title)])
            if pane.current != title:
                self.click(pane.buttons[title])
            tab = pane.view(title)
        else:
            tab, bar = tabs.tabs[title], tabs.tabBar()
            self.click(bar, bar.tabRect(tabs.indexOf(tab)).center())
        self.wait()
        if not getattr(tab, "on_demand", True):
            self.wait_for(tab)
        return tab

    def wait_for(self, study):
        self.qtbot.waitUntil(lambda: not study.is_grey, timeout=COMPILING)

    def click_plot(self, row, column, x, y=None):
        for _ in range(2):  # A plot takes its range when it is painted, and then its axes move.
            row.viewport().repaint()
            QApplication.processEvents()
        box = row.plots[column].vb
        at = box.mapViewToScene(QPointF(x, box.viewRect().center().y() if y is None else y))
        self.click(row.viewport(), row.mapFromScene(at))

    def open(self, project):
        self.window.document.replace(project, None)
        self.wait()

    def type(self, entry, text, commit=True):
        self.click(entry)
        retype(entry, text)
        if commit:
            QTest.keyClick(entry, Qt.Key.Key_Return)

    def paste(self, text):
        QGuiApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def drop(self, *paths):
        mime = QMimeData()
        mime.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        at, how = (
            self.view.mapTo(self.window, QPoint(80, 80)),
            (Qt.DropAction.CopyAction, mime, LEFT, PLAIN),
        )
        for event in (QDragEnterEvent(QPointF(at), *how), QDropEvent(QPointF(at), *how)):
            QApplication.sendEvent(self.window.windowHandle(), event)

    def expect(self, *answers):
        """Each answer is called with the next dialog that opens."""
        self._answers += answers

    def finish(self):
        self._watcher.stop()
        assert not self._faults, "\n".join(self._faults)
        assert not self._answers, "A dialog that was expected did not open."

    def _answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog.inherits("QProgressDialog"):
            return
        try:
            self._answers.pop(0)(dialog)
        except Exception:
            text = dialog.text() if dialog.inherits("QMessageBox") else ""
            self._faults.append(traceback.format_exc() + text)
            dialog.reject()


def pixels_of(widget, colour, within=0):
    """A thin, smoothed curve has its exact colour only by chance, so give `within`, of 255."""
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)
    near = np.abs(pixels - np.array(QColor(colour).getRgb(), np.int16)) <= within
    return int((near[:, 0] & near[:, 1] & near[:, 2]).sum())


def retype(entry, text):
    QTest.keySequence(entry, QKeySequence("Ctrl+A"))
    QTest.keyClick(entry, Qt.Key.Key_Backspace)
    QTest.keyClicks(entry, text)


def choose(combo, text):
    while combo.currentText() != text:
        later = combo.findText(text) > combo.currentIndex()
        QTest.keyClick(combo, Qt.Key.Key_Down if later else Qt.Key.Key_Up)


def type_text(text):
    def answer(dialog):
        retype(entry := dialog.findChild(QLineEdit), text)
        QTest.keyClick(entry, Qt.Key.Key_Return)

    return answer


def choose_file(path):
    def answer(dialog):
        entry = dialog.findChild(QLineEdit, "fileNameEdit")
        entry.setText(str(path))
        QTest.keyClick(entry, Qt.Key.Key_Return)

    return answer


def press_button(button, saying=""):
    def answer(box):
        assert saying in box.text()
        QTest.mouseClick(box.button(button), LEFT)

    return answer


def fill_in(values):
    def answer(dialog):
        for label, text in values.items():
            retype(dialog.entries[label], text)
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        assert not dialog.isVisible(), dialog.refusal.text()

    return answer


def new_project(kind, values=None):
    def answer(dialog):
        (item,) = dialog.kinds.findItems(kind, Qt.MatchFlag.MatchExactly)
        at = dialog.kinds.visualItemRect(item).center()
        QTest.mouseClick(dialog.kinds.viewport(), LEFT, pos=at)
        fill_in(values or {})(dialog)

    return answer
