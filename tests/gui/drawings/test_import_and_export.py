import subprocess
import sys

import ezdxf
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from gui.section import picture
from models.editing.edits import with_value
from models.errors import InputError
from models.project import Project
from tests.gui.user import LEFT, choose, choose_file, pixels_of, press_button, retype

Buttons = QMessageBox.StandardButton


def tick(box):
    QTest.keyClick(box, Qt.Key.Key_Space)


def accept(dialog):
    assert dialog.ok.isEnabled(), dialog.refusal.text()
    QTest.mouseClick(dialog.ok, LEFT)


def test_a_dropped_survey_drawing_becomes_the_section_in_one_step(user, tmp_path):
    cad, before = ezdxf.new(units=0), user.project
    for layer, points in {
        "L7": [(0, 103), (25, 99)],
        "EX-GROUND": [(0, 108), (10.001, 108), (18, 100), (25, 100)],
        "GWL": [(0, 101), (25, 98)],
    }.items():
        drawn = [(432_100_000 + 1000 * x, 1000 * y) for x, y in points]
        cad.modelspace().add_lwpolyline(drawn, dxfattribs={"layer": layer})
    cad.saveas(tmp_path / "survey.DXF")

    def answer(dialog):
        assert "units" in dialog.refusal.text() and not dialog.ok.isEnabled()
        choose(dialog.place.units, "m")
        assert "25,000 m wide" in dialog.doubts.text()
        choose(dialog.place.units, "mm")
        assert "far from the origin" in dialog.notes.toPlainText()
        QTest.mouseClick(dialog.place.shift, LEFT)
        assert dialog.refusal.text().startswith("Pile row 1 would lie beyond")
        tick(dialog.keep_structures)
        choose(dialog.table.roles[0], "Top of a layer")
        choose(dialog.table.names[0], "Dense gravel")
        assert pixels_of(dialog.preview, "#c3cdb4") > 1000
        accept(dialog)

    user.expect(answer)
    user.drop(tmp_path / "survey.DXF")
    user.wait()
    section = user.project.section
    assert section.ground == ((0, 108), (10.001, 108), (18, 100), (25, 100))
    assert [layer.soil for layer in section.layers] == ["Sandy fill", "Dense gravel"]
    assert section.water_tables[0].points == ((0, 101), (25, 98))
    user.press("Ctrl+Z")
    assert user.project == before


def test_points_start_a_section_and_a_bad_file_says_why(user, tmp_path):
    user.window.document.replace(Project(), None)
    (path := tmp_path / "points.csv").write_text("1;0;20\n2;12,5;20\n3;30;0\n")

    def answer(dialog):
        assert "more than one way" in dialog.refusal.text()
        choose(dialog.answers[0], "x: column 2;  y: column 3")
        choose(dialog.place.units, "m")
        retype(dialog.place.exaggeration, "2")
        accept(dialog)

    user.expect(choose_file(path), answer)
    user.press("Ctrl+I")
    user.wait()
    assert user.project.section.ground == ((0, 10), (12.5, 10), (30, 0))
    (path := tmp_path / "bad.dxf").write_text("0\nSECTION\n2\n")
    user.expect(press_button(Buttons.Ok, "bad.dxf: is damaged"))
    user.drop(path)
    user.wait()


def test_a_dropped_survey_offers_each_of_its_sections(user, tmp_path):
    user.window.document.replace(Project(), None)
    points = ((0, 20), (30, 20), (60, 5))
    rows = [f"CH{k},{412_000 + k},{186_000 + x},{y + k}" for k in (0, 50) for x, y in points]
    (path := tmp_path / "survey.csv").write_text("\n".join(["Name,E (m),N (m),Level (m)", *rows]))

    def answer(dialog):
        assert 'holds 2 sections, and "CH0" is taken' in dialog.doubts.text()
        choose(dialog.section, "CH50")
        accept(dialog)

    user.expect(answer)
    user.drop(path)
    user.wait()
    assert user.project.section.ground == ((0, 70), (30, 70), (60, 55))


def test_only_fresh_surfaces_are_exported(user, tmp_path):
    def layers(name):
        return {entity.dxf.layer for entity in ezdxf.readfile(tmp_path / name).modelspace()}

    user.expect(choose_file(tmp_path / "fresh"))
    user.menu("as DXF")
    assert {"Slip FS", "Slip ky", "Piles", "Footings", "Loads"} < layers("fresh.dxf")
    user.window.document.changed.disconnect(user.window.live.solve)
    user.window.document.edit("Edit", lambda p: with_value(p, ("soils", 0, "cohesion"), 1))
    user.expect(choose_file(tmp_path / "stale"), press_button(Buttons.Yes, "not up to date"))
    user.menu("as DXF")
    assert layers("fresh.dxf") - layers("stale.dxf") == {"Slip FS", "Slip ky"}


def test_a_picture_is_scaled_traced_and_kept_with_the_project(user, tmp_path):
    user.window.document.replace(Project(), None)
    image, bar = QImage(400, 200, QImage.Format.Format_RGB32), user.window.section.tracing
    image.fill(QColor("#00ff00"))
    image.save(str(tmp_path / "scan.png"))
    user.drop(tmp_path / "scan.png")
    user.qtbot.waitUntil(lambda: bool(user.view.picture_corners))
    QTest.keyClick(bar.opacity, Qt.Key.Key_End)
    assert pixels_of(user.view, "#00ff00") > 10_000
    user.tool("Ground")
    assert "Scale the picture first" in user.window.inputs.refusal.text()

    def click(*pixels):
        for pixel in pixels:
            user.view.grab()
            user.on_section(QTest.mouseClick, bar.to_metres.map(QPointF(*pixel)).toTuple())

    def answer(dialog):
        for entry, text in zip(dialog.entries.values(), ("0", "50", "36", "50"), strict=True):
            retype(entry, text)
        QTest.keyClick(entry, Qt.Key.Key_Return)

    user.expect(answer)
    bar.scale.menu().actions()[0].trigger()
    click((20, 180), (380, 180))
    user.qtbot.waitUntil(lambda: user.project.picture.to_scale)
    user.tool("Ground")
    click((20, 80), (150, 80), (200, 20))
    user.press("Backspace")
    click((250, 180), (380, 180))
    user.press("Return")
    user.qtbot.waitUntil(lambda: user.project.section is not None)
    assert_allclose(user.project.section.ground, [(0, 60), (13, 60), (23, 50), (36, 50)], atol=0.3)
    user.expect(choose_file(tmp_path / "job"))
    user.press("Ctrl+S")
    user.window.files.open_example()
    assert pixels_of(user.view, "#00ff00") == 0
    user.window.files.open(tmp_path / "job.qslope")
    user.qtbot.waitUntil(lambda: pixels_of(user.view, "#00ff00") > 10_000)
    user.click(bar.remove)
    assert pixels_of(user.view, "#00ff00") == 0


def test_the_ways_to_scale_a_picture():
    pixels, corner = ((100, 500), (400, 100)), QPointF(400, 500)
    for to_metres, expected in (
        (picture.to_scale(pixels, ((10, 0), (40, 40))), (40, 0)),
        (picture.exaggerated(pixels, ((10, 0), (40, 8))), (40, 0)),
        (picture.by_distance(pixels, (0, 7), 25), (15, 7)),
    ):
        assert to_metres.map(corner).toTuple() == pytest.approx(expected)
    with pytest.raises(InputError, match="turn the picture by 38°"):
        picture.to_scale(pixels, ((10, 0), (40, 8)))


def test_the_window_starts_without_what_is_slow_to_load():
    slow = {"ezdxf", "numba", "matplotlib", "qtpy", "models.formats.records"}
    script = f"""
import sys
from gui.app.application import *
application = start_application()
MainWindow(open_project(ROAD_CUTTING), open_settings()).grab()
end_process(len({slow} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
