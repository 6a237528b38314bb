"""The main window: the model on the left, the section over its results, and the verdict."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QMimeData, QSettings, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QWidget

from gui.app.actions import DRAWING
from gui.app.choices import CaseAndOption
from gui.app.help import Manual, show_about
from gui.app.layout_memory import save_layout
from gui.app.menus import Bars, Commands, add_themes, undo_and_redo
from gui.app.repainting import HeldRepaint
from gui.app.status import StatusBar
from gui.app.views import result_groups, workspaces
from gui.design.options_tab import OptionsTab, keep_option
from gui.design.seismic_dialog import work_out_kh
from gui.document.autosave import Autosave
from gui.document.field_runs import FieldRuns
from gui.document.live import LiveAnalysis
from gui.document.project import Document
from gui.document.shown_surface import ShownSurface
from gui.files.drawings import DrawingActions
from gui.files.project_files import SUFFIXES, ProjectFiles
from gui.inputs.fields.outline import DESIGN, PAGES
from gui.inputs.panel import InputPanel
from gui.inputs.pattern_dialog import make_pattern
from gui.inputs.spacing import SpacingSlider
from gui.records.actions import RecordActions
from gui.records.form import RecordForm
from gui.records.loading import RecordLoading
from gui.records.target_file import load_target
from gui.report.actions import ReportActions
from gui.results.pane import ResultsPane
from gui.results.verdict_panel import VerdictPanel
from gui.section.panel import SectionPanel
from gui.widgets.controls import Button, ask, finish_typing, refuse_drops, tell, warn
from gui.widgets.next_step import with_next_step
from gui.widgets.theme import follow_theme
from models.editing.logged_layers import unlogged_soils, with_logged_layers
from models.editing.reinforcing import new_reinforcement
from models.errors import InputError, MissingSoilPropertyError
from models.project import Project
from models.structures.reinforcement import Kind
from solvers.wording import joined

TABLE_SHARE = 0.42  # of the height, for a table of inputs under the section


class MainWindow(QMainWindow):
    def __init__(self, project: Project, settings: QSettings) -> None:
        super().__init__()
        self.settings = settings
        self.setProperty("settings", settings)
        self.document = document = Document(project, self)
        self.autosave = Autosave(document, self)
        self.live = LiveAnalysis(document, self)
        self.shown = ShownSurface(self.live)
        self.fields = FieldRuns(document, self.live)
        self.files = ProjectFiles(self, document, settings)
        self.status = StatusBar(self.live)
        self.loading = RecordLoading(self, document, self.status.say)
        self.section = SectionPanel(document, self.shown)
        self.results = ResultsPane(self.section, result_groups(document, self.shown))
        self.verdict = VerdictPanel(document, self.shown)
        self.choices = CaseAndOption(document, self.shown)
        self.drawings = DrawingActions(self, document, self.live, self.section)
        self.report = ReportActions(self, document, self.live, self.status.say)
        self._workspaces, self._made = workspaces(document, self.shown), dict[str, Any]()
        self._manual: Manual | None = None

        commands = self._commands()
        extras: dict[str, Callable[[], QWidget]] = {
            "Pile rows": partial(SpacingSlider, document),
            "Records": lambda: RecordForm(document, self.workspace("Records").table),
        }
        self.inputs = InputPanel(document, commands, extras)
        self.bars = Bars(self, commands)
        self.section.tools.follow({a.label: self.bars.actions[a] for a in DRAWING})
        self._lay_out()
        self._connect()
        HeldRepaint(self, document, self.live)
        self._show_title()
        self.section.view.setFocus()

    def _commands(self) -> Commands:
        """What each of the declared actions, and each button of a page, does."""
        document, files, report = self.document, self.files, self.report
        records, history = (
            RecordActions(self, document, self.loading),
            undo_and_redo(document.history),
        )
        return {
            "new": files.new,
            "open": files.choose_and_open,
            "recent_files": lambda menu: menu.aboutToShow.connect(lambda: files.fill_recent(menu)),
            "open_example": files.open_example,
            "save": files.save,
            "save_as": files.save_as,
            "import_lines": self.drawings.choose_lines,
            "trace_picture": self.drawings.choose_picture,
            "export_section": self.drawings.export,
            "quit": self.close,
            "undo_and_redo": lambda holder: holder.addActions(history),
            "case_and_option": lambda toolbar: toolbar.addWidget(self.choices),
            "show": self.show_page,
            "show_view": self.results.bring_up,
            "fold": self.results.fold.click,
            "themes": partial(add_themes, self.settings),
            "take_tool": self.take_tool,
            "snapping": lambda menu: menu.addAction(self.section.snap),
            "fit": self.section.view.fit,
            "build_layers": self.build_layers,
            "fix_surface": self.section.fix_surface,
            "search_again": self.section.search_again,
            "load_files": self.loading.choose_files,
            "load_folder": self.loading.choose_folder,
            "load_target": partial(load_target, self, document),
            "select_records": lambda: self.workspace("Records").table.view.selectAll(),
            "remove_records": lambda: self.workspace("Records").table.remove_selected(),
            "open_library": records.open_library,
            "name_records": records.name_by_metadata,
            "add_ricker": records.add_ricker,
            "add_sine": records.add_sine,
            "export_records": records.export,
            "remove_synthetic": records.remove_synthetic,
            "run_fields": self.run_fields,
            "design_piles": self.design_piles,
            "add_reinforcement": self.add_reinforcement,
            "make_pattern": partial(make_pattern, self, document),
            "keep_option": self.keep_option,
            "work_out_kh": partial(work_out_kh, self, document, self.live),
            "write_report": report.write,
            "write_figures": report.write_figures,
            "change_logo": report.change_logo,
            "change_template": report.change_template,
            "edit_report_text": report.edit_text,
            "show_manual": self.show_manual,
            "tell": partial(tell, self),
            "show_about": partial(show_about, self),
        }

    def _lay_out(self) -> None:
        self.columns = QSplitter(childrenCollapsible=False)
        for widget in (self.inputs, self.results, self.verdict):
            self.columns.addWidget(widget)
        em = self.fontMetrics().horizontalAdvance("0")
        self.columns.setStretchFactor(1, 1)
        self.columns.setSizes([38 * em, 60 * em, 39 * em])
        self.setCentralWidget(self.columns)
        self.setStatusBar(self.status)
        refuse_drops(self)
        self.setAcceptDrops(True)

    def _connect(self) -> None:
        document, section = self.document, self.section
        section.controller.position_changed.connect(self.status.position.setText)
        section.controller.hint_changed.connect(self.status.hint.setText)
        for signal in (document.changed, document.file_changed):
            signal.connect(self._show_title)
        document.selected.connect(self._follow_selection)
        document.replaced.connect(self._start_afresh)
        self.autosave.finished.connect(self.status.alarm.setText)
        self.inputs.page_shown.connect(self._follow_page)
        self.inputs.table_asked.connect(self._show_table)
        self.results.overlay_changed.connect(self.shown.show_overlay)
        self.verdict.design.clicked.connect(self.design_piles)
        self.verdict.all_findings.clicked.connect(partial(self._show_workspace, "Findings"))
        self.verdict.picked.connect(self.results.uncover_section)
        self.choices.keep_asked.connect(self.keep_option)
        self.choices.remark.connect(self.status.say)
        self.drawings.drawn.connect(self.results.uncover_section)
        self.fields.failed.connect(self._show_failed_run)

    def workspace(self, title: str) -> Any:
        if title not in self._made:
            self._made[title] = self._workspaces[title].make()
        return self._made[title]

    def show_page(self, title: str) -> None:
        self.inputs.open_page(title)
        self.inputs.tree.setFocus()

    def take_tool(self, name: str) -> None:
        self.results.uncover_section()
        self.section.tools.take(name)

    def design_piles(self) -> None:
        self.show_page(DESIGN.title)
        self.workspace(DESIGN.title).designs.start_if_quick()

    def add_reinforcement(self, kind: Kind) -> None:
        finish_typing()
        self.document.add(("reinforcements",), kind, partial(new_reinforcement, kind=kind))

    def build_layers(self) -> None:
        """A layer of a soil that no log has, such as a drawn seam, is not dropped unasked."""
        finish_typing()
        if lost := unlogged_soils(self.document.project):
            names = joined(f'"{name}"' for name in lost)
            text = f"No log has {names}. Building the layers takes that out of the section."
            if ask(self, text, {Button.Ok: "Build the layers"}) != Button.Ok:
                return
        self.document.edit("Build the layers", with_logged_layers)

    def keep_option(self) -> None:
        if keep_option(self, self.document):
            self.results.bring_up(OptionsTab.title)

    def run_fields(self, all_records: bool) -> None:
        finish_typing()
        if self.fields.start(None if all_records else self.document.current("records")):
            self.workspace("Site response").show_the_field()

    def show_manual(self) -> None:
        """At the part about the page that is in front."""
        self._manual = self._manual or Manual(self)
        self._manual.open_at(*PAGES[self.inputs.title].manual)

    def _follow_page(self, title: str) -> None:
        """A page with a workspace brings that up. Any other goes back to the results."""
        name, _, part = PAGES[title].workspace.partition(": ")
        if not name:
            self.results.close_sheet()
            return
        self._show_workspace(name)
        if part:
            self.workspace(name).plots.bring_up(part)

    def _show_workspace(self, title: str, *_: object) -> None:
        self.status.position.clear()
        self.status.hint.clear()
        self.results.show_sheet(title, self.workspace(title), self._workspaces[title].share)

    def _show_table(self, title: str) -> None:
        self.results.show_sheet(title, self.inputs.page(title).table, TABLE_SHARE)

    def _show_failed_run(self, refusal: InputError) -> None:
        """Go to the soil that it was refused for, if it was."""
        project = self.document.project
        names = [soil.name for soil in project.soils]
        if isinstance(refusal, MissingSoilPropertyError) and refusal.soil in names:
            self.show_page("Soil curves")
            self.document.select(("soils", names.index(refusal.soil)))
        self.inputs.refusal.say(f"The 2-D run stopped. {with_next_step(refusal, project)}")

    def _follow_selection(self) -> None:
        """A selected case is drawn."""
        selection, project = self.document.selection, self.document.project
        if selection[:1] == ("cases",):
            self.shown.show_case(project.cases[int(selection[1])].name)

    def _start_afresh(self) -> None:
        project = self.document.project
        self.shown.show_case(None)
        slides_alone = project.section is None and project.sliding is not None
        self.inputs.open_page("Sliding model" if slides_alone else self.inputs.first_page())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            follow_theme(self)
        super().changeEvent(event)

    def _show_title(self) -> None:
        path, title = self.document.path, self.document.project.title
        name = path.name if path else title or "Untitled"
        # A doubled placeholder is Qt's way to show a literal one.
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] — Quakeslope")
        self.setWindowModified(self.document.is_modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _paths(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _paths(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Deferred, so that a dialog here does not freeze the program that the files came from.
        QTimer.singleShot(0, self, lambda: self._take(paths))

    def _take(self, paths: list[Path]) -> None:
        projects = [path for path in paths if path.suffix.lower() in SUFFIXES]
        if projects and len(paths) > 1:
            warn(self, "Drop one project by itself, or any number of records.")
        elif projects:
            self.files.open(projects[0])
        elif not self.drawings.takes(paths):
            self.loading.load(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.results.close_sheet()
            save_layout(self, self.settings)
            self.autosave.stop()
            self.stop_work()

    def stop_work(self) -> None:
        for worker in (self.live.worker, self.section.tracing.worker, *self.live.other_workers):
            worker.close()


def _paths(dropped: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]
