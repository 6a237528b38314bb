"""What a plot's button, or a right-click on it, offers: copy it, save it, or copy its data."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QMenu,
    QToolButton,
    QWidget,
)

from gui.widgets.background import run_in_background
from gui.widgets.controls import Choice, copy_cells, warn
from gui.widgets.file_dialogs import ask_where_to_save
from gui.widgets.icons import icon
from models.errors import InputError
from models.formats.files import file_stem, write_atomically
from reports.figures.data import figure_data
from reports.figures.figure import Figure
from reports.page_sizes import ONE_COLUMN, text_width

WIDTHS = {"A4": text_width("A4"), "Letter": text_width("Letter"), "One column": ONE_COLUMN}
KINDS, RESOLUTIONS = ("png", "svg", "pdf"), (300, 600, 150)


class Printing(NamedTuple):
    width: float
    kind: str
    dpi: int


class _Last:
    """The choices last made, which the next figure starts from."""

    printing = Printing(WIDTHS["A4"], KINDS[0], RESOLUTIONS[0])


class PrintingDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Save figures")
        form, buttons = QFormLayout(self), QDialogButtonBox.StandardButton
        self.choices: dict[str, Choice] = {}
        for (label, options), last in zip(self._options().items(), _Last.printing, strict=True):
            self.choices[label] = choice = Choice()
            for text, value in options.items():
                choice.addItem(text, value)
            choice.setCurrentIndex(choice.findData(last))
            choice.setMinimumContentsLength(18)
            form.addRow(label, choice)
        self.choices["Resolution"].setToolTip("Of a PNG. SVG and PDF are sharp at any size.")
        form.addRow(box := QDialogButtonBox(buttons.Ok | buttons.Cancel))
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)

    @staticmethod
    def _options() -> dict[str, dict[str, object]]:
        return {
            "Width": {f"{name}, {width:.0f} mm": width for name, width in WIDTHS.items()},
            "Format": {kind.upper(): kind for kind in KINDS},
            "Resolution": {f"{dpi} dpi": dpi for dpi in RESOLUTIONS},
        }


def ask_how_to_print(parent: QWidget) -> Printing | None:
    dialog = PrintingDialog(parent)
    if accepted := dialog.exec():
        _Last.printing = Printing(*(choice.currentData() for choice in dialog.choices.values()))
    dialog.deleteLater()
    return _Last.printing if accepted else None


def add_figure_actions(menu: QMenu, owner: QWidget, figure: Figure | None) -> None:
    """With no figure, as for results that are out of date, they are greyed."""
    for text, run in (("Copy picture", _copy), ("Save picture…", _save), ("Copy data", _copy_data)):
        action = menu.addAction(text)
        action.setEnabled(figure is not None)
        if figure is not None:
            action.triggered.connect(partial(run, owner.window(), figure))


class SaveButton(QToolButton):
    """In the top right corner of a plot. `figure` gives the figure when the menu opens."""

    def __init__(self, plot: QWidget, figure: Callable[[], Figure | None]) -> None:
        super().__init__(plot, autoRaise=True, popupMode=self.ToolButtonPopupMode.InstantPopup)
        self._plot, self._figure = plot, figure
        self.setIcon(icon("tray-arrow-down"))
        self.setToolTip("Save or copy this picture")
        self.setAccessibleName(self.toolTip())
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setFixedSize(26, 20)
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._fill)

    def keep_in_corner(self) -> None:
        self.move(self._plot.width() - self.width() - 2, 1)

    def _fill(self) -> None:
        self.menu().clear()
        add_figure_actions(self.menu(), self._plot, self._figure())


def _printed(parent: QWidget, figure: Figure, how: Printing) -> bytes:
    def job() -> bytes:
        from reports.figures.printing import printed

        return printed(figure, *how)

    return run_in_background(parent, "Drawing the figure…", job) or b""


def _copy(parent: QWidget, figure: Figure, *_: object) -> None:
    png = _printed(parent, figure, _Last.printing._replace(kind="png"))
    QApplication.clipboard().setImage(QImage.fromData(png))


def _save(parent: QWidget, figure: Figure, *_: object) -> None:
    if (how := ask_how_to_print(parent)) is None:
        return
    suggestion = f"{file_stem(figure.title)}.{how.kind}"
    kinds = f"{how.kind.upper()} (*.{how.kind})"
    if (path := ask_where_to_save(parent, "Save picture", suggestion, kinds)) is not None:
        typed = path.suffix[1:].lower()
        try:
            how = how._replace(kind=typed) if typed in KINDS else how
            write_atomically(path, _printed(parent, figure, how))
        except InputError as error:
            warn(parent, str(error))


def _copy_data(parent: QWidget, figure: Figure, *_: object) -> None:
    headings, rows = figure_data(figure)
    copy_cells([headings, *rows])
