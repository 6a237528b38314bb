import threading

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import solvers.analysis
from gui.app.repainting import HeldRepaint
from models.editing.edits import value_at
from solvers.analysis import solve

GROUND = ("section", "layers", 0, "top")


@pytest.mark.parametrize(
    ("start", "end", "location", "expected"),
    [
        ((32, -6.55), (32, -3.55), ("pile_rows", 0, "length"), 8),
        ((18, 10.4), (15, 10.4), ("footings", 0, "x"), 15),
        ((8, 11), (10, 11), ("loads", 0, "end"), 14),
        ((4, 11), (1, 11), ("loads", 0, "start"), 1),
        ((22, 10), (25, 11.5), (*GROUND, 1), (25, 11.5)),
        ((24, 3.5), (20, 5), ("section", "water_tables", 0, "points", 1), (20, 5)),
        ((10, -9), (10, -7), ("section", "base"), -7),
    ],
)
def test_each_drag_is_one_step_that_moves_the_results(user, start, end, location, expected):
    before, at_first = user.project, user.final_text()
    user.drag(start, end)
    assert value_at(user.project, location) == approx(expected, abs=0.3)
    user.assert_shows_a_fresh_solve()
    user.press("Ctrl+Z")
    assert (user.project, user.final_text()) == (before, at_first)


def test_a_vertex_snaps_and_cannot_pass_its_neighbour(user):
    user.drag((22, 10), (45, 10.2))
    assert user.project.section.ground[1] == (40, 10)
    user.drag((30, -2), (24.2, 3.3))
    assert user.project.section.layers[2].top[1] == (24, 3.5)


def test_layers_and_water_follow_the_end_of_the_ground(user):
    user.drag((0, 10), (2, 10))
    section = user.project.section
    assert (
        {layer.top[0][0] for layer in section.layers}
        == {section.water_tables[0].points[0][0]}
        == {2}
    )


def test_escape_abandons_a_drag_and_a_click_moves_nothing(user):
    before = user.project
    user.on_section(QTest.mouseClick, (32.2, 2))
    user.drag((32, 2), (27, 2), release=False)
    assert user.project != before
    user.press("Esc")
    user.on_section(QTest.mouseMove, (25, 2))
    user.on_section(QTest.mouseRelease, (25, 2))
    assert (user.project, user.window.document.history.count()) == (before, 0)


def test_vertices_are_added_and_deleted(user):
    before = user.project.section.ground
    user.on_section(QTest.mouseDClick, (36.4, 2))
    assert user.project.section.ground[2] == approx((36.4, 2), abs=0.3)
    user.press("Del")
    assert user.project.section.ground == before


def test_the_context_menu_removes_what_it_was_opened_on(user):
    at = user.view.to_pixels(32, 0)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, user.view.mapToGlobal(at))
    QApplication.sendEvent(user.view.viewport(), event)
    menu = QApplication.activePopupWidget()
    action = next(entry for entry in menu.actions() if entry.text() == "Remove pile row")
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    assert user.project.pile_rows == ()


def test_the_critical_circle_can_be_fixed_and_dragged(user):
    ky = user.shown("Critical acceleration")
    user.click(user.page("Analysis").buttons["Fix the surface"])
    assert "fixed surface" in user.text()
    assert user.shown("Critical acceleration") == ky
    xc, yc, radius = user.project.stability.surface.circle
    user.drag((xc, yc), (xc - 2, yc + 1))
    assert user.project.stability.surface.circle == approx((xc - 2, yc + 1, radius), abs=0.4)
    assert user.shown("Critical acceleration") > ky


def test_the_slice_count_is_typed_and_a_slice_shows_its_forces(user):
    user.type(user.page("Analysis").settings.editors["Slices"], "24")
    user.wait()
    user.on_section(QTest.mouseMove, (26, 5))
    user.mouse(QTest.mouseMove, user.view.viewport(), user.view.to_pixels(26, 5) + QPoint(0, 1))
    rows = dict(user.view.hovered_rows())
    count = len(user.window.shown.solution.slices)
    assert next(iter(rows)).endswith(f"of {count}") and count in (24, 25)  # A break may add one.
    piece = user.window.shown.solution.slices[user.window.shown.solution.slice_at(26, 5)]
    area = (
        (piece["right"] - piece["left"])
        * (piece["top_left"] + piece["top_right"] - piece["base_left"] - piece["base_right"])
        / 2
    )
    assert float(rows["Weight W"].split()[0]) == approx(19.4 * area, rel=0.02)


def test_the_section_is_at_true_scale(user):
    for size in ((1366, 740), (1900, 1000)):
        user.window.resize(*size)
        QApplication.processEvents()
        step = user.view.to_pixels(30, -5) - user.view.to_pixels(10, 15)
        assert step.x() == approx(step.y(), abs=1)


def test_a_step_is_painted_with_its_results_or_else_after_a_wait(user, monkeypatch):
    user.final_text()
    view, painted, may_end = user.window.section.view, [], threading.Event()
    monkeypatch.setattr(solvers.analysis, "solve", lambda *a: may_end.wait(60) and solve(*a))
    view.paint_over = lambda _: painted.append(user.window.live.is_current)
    (timer,) = user.window.findChild(HeldRepaint).findChildren(QTimer)
    timer.setInterval(60_000)
    user.on_section(QTest.mousePress, (32, 2))
    user.on_section(QTest.mouseMove, (30, 2))
    user.qtbot.waitUntil(timer.isActive)
    assert False not in painted
    may_end.set()
    painted.clear()
    user.qtbot.waitUntil(lambda: painted == [True] * max(len(painted), 1), timeout=60_000)

    may_end.clear()
    timer.setInterval(10)
    user.on_section(QTest.mouseMove, (28, 2))
    user.qtbot.waitUntil(lambda: False in painted)
    may_end.set()
    user.on_section(QTest.mouseRelease, (28, 2))
    user.assert_shows_a_fresh_solve()
