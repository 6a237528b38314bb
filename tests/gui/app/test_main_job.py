import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox
from pytest import approx

from models.formats.project_file import open_project
from reports import colours
from resources.examples import ROAD_CUTTING
from solvers import analysis
from tests.gui.user import choose, choose_file, pixels_of, press_button, retype
from tests.samples import G, at2_text, rectangular_pulse, wavelet

Buttons = QMessageBox.StandardButton


def test_it_opens_on_a_solved_example_with_everything_drawn(user):
    user.assert_shows_a_fresh_solve()
    for words in ("Without piles", "Vibration", "Settlement", "synthetic"):
        assert words in user.final_text()
    assert user.window.status.state.text() == "Up to date"
    for colour in (colours.YIELD, colours.SAFETY, colours.SOILS[2]):
        assert pixels_of(user.view, colour) > 100
    plots = user.window.results.view("Histories").plots
    assert pixels_of(plots, colours.YIELD) > plots.plots[0].vb.width()  # A whole line at least.
    assert user.window.minimumSizeHint().width() < 1280


def test_drag_a_row_change_its_spacing_load_a_record_undo_save_and_reopen(user, tmp_path):
    at_first, first_ky = user.final_text(), user.shown("Critical acceleration")
    first_slip = user.shown("Displacement")

    user.drag((32, 2), (26, 2))
    assert user.project.pile_rows[0].x == approx(26, abs=0.26)
    assert user.shown("Critical acceleration") < first_ky - 0.02
    assert user.shown("Displacement") > first_slip
    user.assert_shows_a_fresh_solve()
    user.press("Ctrl+Z")
    assert user.final_text() == at_first

    slider = user.page("Pile rows").extra.slider
    span = (slider.value() - slider.minimum()) / (slider.maximum() - slider.minimum())
    knob = QPoint(round(7 + span * (slider.width() - 14)), slider.height() // 2)
    user.mouse(QTest.mousePress, slider, knob)
    for shift in (20, 40, 80):
        user.mouse(QTest.mouseMove, slider, knob + QPoint(shift, 0))
    user.mouse(QTest.mouseRelease, slider, knob + QPoint(80, 0))
    assert user.project.pile_rows[0].spacing > 3.5
    assert user.window.document.history.index() == 1
    assert user.shown("Critical acceleration") < first_ky - 0.02
    assert "Not met" in user.text()
    wider = user.project.pile_rows[0].spacing
    QTest.keyClick(slider, Qt.Key.Key_Left)
    assert user.project.pile_rows[0].spacing == approx(wider - 0.05)

    (tmp_path / "pulse.AT2").write_text(at2_text(rectangular_pulse(0.5, 0.4), dt=0.001))
    user.expect(
        choose_file(tmp_path / "pulse.AT2"),
        press_button(Buttons.Ok, "never change sign"),
    )
    user.press("Ctrl+L")
    ky, table = (
        user.shown("Critical acceleration"),
        user.window.results.view("Histories").table.model(),
    )
    name, pga, normal, inverse = (table.index(3, column).data() for column in range(4))
    assert (name, pga, inverse) == ("4  Test event 2000, Hill site", "0.500", "0")
    # Newmark's closed form for a rectangular pulse, from the ky that is shown.
    assert float(normal) == approx(1000 * G * (0.5 - ky) * 0.4**2 / 2 * 0.5 / ky, rel=0.01)
    with_record, edited = user.final_text(), user.project

    user.press("Ctrl+Z")
    assert "mean of 3 records" in user.text()
    user.press("Ctrl+Y")
    assert user.final_text() == with_record

    assert user.window.isWindowModified()
    user.expect(choose_file(tmp_path / "job"))
    user.press("Ctrl+S")
    assert not user.window.isWindowModified()
    (tmp_path / "pulse.AT2").unlink()
    user.window.files.open_example()
    assert user.project == open_project(ROAD_CUTTING)
    user.expect(choose_file(tmp_path / "job.qslope"))
    user.press("Ctrl+O")
    assert (user.project, user.final_text()) == (edited, with_record)
    assert user.window.files.recent == [tmp_path / "job.qslope"]


@pytest.fixture
def held(monkeypatch):
    """Holds each analysis until the event is set, and lists the projects that were begun."""
    release, begun, real = threading.Event(), [], analysis.solve

    def slow(project, progress, start=None, brief=False):
        if not brief:  # A finding's trial is of a changed copy, and is not an edit.
            begun.append(project)
        while not release.wait(0.005):
            progress.check()
        return real(project, progress, start, brief)

    monkeypatch.setattr(analysis, "solve", slow)
    yield release, begun
    release.set()


def test_old_results_are_grey_and_the_newest_edit_wins(user, held):
    release, begun = held
    user.drag((32, 2), (27, 2))
    assert (
        user.window.verdict.veil.isVisible()
        and user.window.results.view("Histories").veil.isVisible()
    )
    assert pixels_of(user.view, colours.YIELD) == 0
    release.set()
    user.assert_shows_a_fresh_solve()
    assert not user.window.verdict.veil.isVisible()
    assert begun[-1] == user.project


def test_a_slow_solve_shows_progress_and_can_be_cancelled(user, held):
    status = user.window.status
    user.drag((32, 2), (27, 2))
    user.qtbot.waitUntil(status.progress_bar.isVisible)
    user.click(status.button)
    assert "out of date" in status.state.text()
    assert user.window.verdict.veil.isVisible()
    held[0].set()
    user.click(status.button)
    user.assert_shows_a_fresh_solve()


def test_a_fault_in_a_solver_is_a_message_and_not_an_old_result(user, monkeypatch):
    monkeypatch.setattr(analysis, "solve", lambda *_: 1 / 0)
    user.drag((32, 2), (27, 2))
    assert "There are no results" in user.text()
    assert "Static FS" not in user.text()


def test_a_slope_that_fails_at_rest_shows_no_displacement(user):
    page = user.page("Soils")
    user.type(page.form.editors["Cohesion"], "0")
    user.type(page.form.editors["Friction angle"], "15")
    assert "fails with no shaking" in user.text()
    assert "Displacement –" in user.text()
    assert user.tab("Histories").table.model().index(0, 2).data() == "–"


def test_unsaved_work_is_not_lost_without_asking(user, tmp_path):
    user.type(user.page("Pile rows").form.editors["Length"], "9", commit=False)
    user.expect(press_button(Buttons.Cancel, "Save the changes"))
    assert not user.window.close()
    user.expect(lambda box: box.button(Buttons.Save).click(), choose_file(tmp_path / "kept.json"))
    user.window.files.open_example()
    assert '"length": 9.0' in (tmp_path / "kept.json").read_text(encoding="utf-8")


def test_a_bad_project_is_refused_and_the_open_one_stays(user, tmp_path):
    (tmp_path / "bad.json").write_text('{"format": 1, "titel": "x"}')
    before = user.project
    user.expect(press_button(Buttons.Ok, 'did you mean "title"'))
    user.drop(tmp_path / "bad.json")
    user.wait()
    assert user.project is before


def test_a_new_slope_from_height_angle_and_soil(user):
    def fill(dialog):
        for label, text in (
            ("Angle", "120"),
            ("Cohesion", "60"),
            ("Friction angle", "0"),
            ("Unit weight", "20"),
        ):
            retype(dialog.entries[label], text)
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        assert "angle must be" in dialog.refusal.text()
        retype(dialog.entries["Angle"], "90")
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.expect(fill)
    user.press("Ctrl+N")
    assert user.shown("Static FS") == approx(3.776 * 60 / 200, rel=0.02)  # Martin (2011)
    assert "until a record is loaded" in user.text()


def test_dropped_files_are_grouped_asked_about_or_refused(user, tmp_path):
    files = {f"{name}.AT2": at2_text(wavelet(), component=name) for name in ("0", "90", "UP")}
    files["bare.txt"] = "\n".join(map(str, wavelet() * G * 100))
    files["cut.AT2"] = at2_text(wavelet(), station="Other")[:900]
    for name, text in files.items():
        (tmp_path / name).write_text(text)

    def give_facts(dialog):
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        assert dialog.verdict.text() == "Choose the units." and dialog.isVisible()
        assert pixels_of(dialog.preview, colours.series(0), within=80) == 0
        QTest.keyClicks(dialog.units, "g")
        retype(dialog.dt, "0,01")
        assert "implausible" in dialog.warnings.text()
        choose(dialog.units, "cm/s2")
        assert "a peak of 0.4 g" in dialog.verdict.text() and not dialog.warnings.text()
        assert pixels_of(dialog.preview, colours.series(0), within=80) > 300
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.expect(give_facts, press_button(Buttons.Ok, "cut.AT2: "))
    user.drop(*(tmp_path / name for name in files))
    assert "mean of 5 records" in user.text()
    added = [(len(record.components), record.unscaled_pga) for record in user.project.records[3:]]
    assert added == [(3, approx(0.4)), (1, approx(0.4))]


def test_choosing_a_record_plots_its_history(user):
    sliding = user.window.results.view("Histories")
    user.click_cell(sliding.table, 2, 0)
    assert "under Synthetic 3" in sliding.caption.text()
    larger = max(float(sliding.table.model().index(2, column).data()) for column in (2, 3))
    assert sliding.plots.plots[2].curves[0].yData[-1] == approx(larger, abs=0.5)
