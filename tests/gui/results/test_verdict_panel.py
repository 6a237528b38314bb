from itertools import pairwise

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from models.editing.edits import with_value, with_values
from tests.gui.user import choose, type_text
from tests.samples import results_of, slope, soil, with_standard_cases

GROUND = [[-40, 10], [0, 10], [20, 0], [60, 0]]
SOILS = [soil("upper", 20, 5, 34), soil("<b>seam", 19, 2, 12), soil("firm", 21, 60, 36)]
SEAM = [("<b>seam", [[-40, -0.5], [60, -0.5]]), ("firm", [[-40, -0.9], [60, -0.9]])]
FREE = {"surface": {"search": "noncircular"}}


def click_on(user, label):
    """A button of the first finding in the panel that has it."""
    cards = (card for card in user.window.verdict.cards if card.isVisible())
    user.click(next(b for card in cards for b in (card.remedy, card.decide) if b.text() == label))


def in_doubt(user):
    """Circles reach a target that the slide along the seam misses."""
    project = slope(GROUND, SOILS, layers=SEAM)
    target = round(0.98 * results_of(project).stability.factor_of_safety, 2)
    user.open(with_value(project, ("targets", "factor_of_safety"), target))
    assert "✓" not in user.text()
    assert user.final_text().startswith("In doubt. The target is not shown to be met.")
    assert user.window.verdict.cards[0].text.text().startswith("Only circles")


def test_a_finding_s_button_applies_its_remedy(user):
    in_doubt(user)
    click_on(user, "Search every surface")
    assert user.project.stability.surface.search == "noncircular"
    assert user.final_text().startswith("Not met. The target is not met.")
    user.press("Ctrl+Z")
    assert user.project.stability.surface.search == "circular"


def test_a_finding_is_accepted_with_a_reason_and_withdrawn(user):
    in_doubt(user)
    user.expect(type_text("The seam is a lens."))
    click_on(user, "Accept…")
    assert "Accepted: The seam is a lens." in user.final_text()
    assert user.text().startswith("Met. Every target is met, with one finding accepted.")
    click_on(user, "Withdraw")
    assert user.project.accepted_findings == ()


def test_a_mechanism_is_drawn_when_clicked_and_can_be_set_aside(user):
    bench = [[-40, 10], [0, 10], [7, 5], [13, 5], [20, 0], [60, 0]]
    user.open(slope(bench, SOILS, layers=SEAM, stability=FREE))
    user.final_text()
    mechanisms = user.window.live.results.mechanisms
    along, other = min(mechanisms, key=lambda found: found.factor_of_safety), mechanisms[-1]
    assert along.name.startswith("Along <b>seam") and along.name in user.text()
    user.click_row(other.name)
    assert user.window.shown.solution is other.surface
    tab = user.tab("Mechanisms")
    user.click_cell(tab.table, mechanisms.index(along), 0)
    user.expect(type_text("It is keyed out."))
    user.click(tab.set_aside)
    assert "The reason is: It is keyed out." in user.final_text()
    assert user.shown("Static FS") > along.factor_of_safety + 0.01
    user.click(tab.set_aside)
    assert user.shown("Static FS") == approx(along.factor_of_safety, abs=0.005)


def test_a_drag_is_provisional_until_the_pointer_rests(user):
    user.final_text()  # Or the example's own trials might be the first results to arrive.
    live, seen = user.window.live, []
    live.updated.connect(
        lambda: seen.append((live.results.provisional, live.is_grey, user.panel_text()))
    )
    user.drag((32, 0), (33, 0), release=False)
    user.qtbot.waitUntil(lambda: bool(seen))
    provisional, grey, text = seen[0]
    assert provisional and grey and text.strip().startswith("Provisional") and "✓" not in text
    user.assert_shows_a_fresh_solve()
    assert not live.results.provisional and user.window.document.is_dragging
    user.on_section(QTest.mouseRelease, (33, 0))


def test_the_bearing_waits_for_the_end_of_a_drag_of_the_ground(user):
    user.final_text()
    seen = []
    user.window.live.updated.connect(lambda: seen.append(user.panel_text()))
    user.drag((22, 10), (21, 10), release=False)
    user.assert_shows_a_fresh_solve()
    assert "Static bearing …" in seen[0] and "Seismic bearing" not in seen[0]
    assert user.shown("Static bearing") > 1
    user.on_section(QTest.mouseRelease, (21, 10))


def test_a_given_circle_is_provisional_too_while_it_is_dragged(user):
    user.open(with_value(user.project, ("stability", "surface"), {"circle": (36, 22, 23)}))
    user.final_text()
    live, seen = user.window.live, []
    live.updated.connect(lambda: seen.append(live.results.provisional))
    user.drag((36, 22), (35, 22), release=False)
    user.assert_shows_a_fresh_solve()
    assert seen[0] and not seen[-1]
    user.on_section(QTest.mouseRelease, (35, 22))


def test_it_fits_a_laptop_s_screen_and_prints_no_false_inequality(user):
    crowded = with_standard_cases(user.project)
    footings = [dict(crowded.footings[0], x=x) for x in (2, 15, 18)]
    changes = {("footings",): footings, ("targets", "settlement"): 0.01, ("cases", 4, "kh"): 0.3}
    user.window.resize(1366, 700)
    user.open(with_values(crowded, changes))
    text, panel = user.final_text(), user.window.verdict
    QApplication.processEvents()
    assert "FS, Seismic 0.9" in text and "min 1.2 ✗" in text
    assert not {"≥", "≤"} & set(user.panel_text())
    shown = [part for part in (*panel.rows, *panel.cards) if part.isVisible()]
    for upper, lower in pairwise([panel.banner, *shown, panel.design]):
        assert upper.geometry().bottom() < lower.y()
    assert user.window.height() == 700 and panel.design.geometry().bottom() < panel.height()
    missed = sum(check.met is False for check in user.window.live.results.checks)
    assert user.panel_text().count("✗") == missed
    user.click(panel.all_findings)
    cards = user.window.workspace("Findings").cards
    assert len(cards) == len(user.window.live.results.findings) and cards[0].isVisible()


def test_a_result_s_surface_is_drawn_and_the_views_say_which_it_is(user):
    user.open(with_standard_cases(user.project))
    user.click_row("FS, Raised water")
    assert user.window.shown.solution is user.window.live.results.cases[1].safety.solution
    assert user.window.choices.case.currentText() == "Raised water"
    assert user.view.heading().startswith("Raised water: Spencer")
    caption = user.tab("Limit").caption
    assert caption.text().startswith('The surface of lowest FS, in the case "Raised water".')
    choose(user.window.choices.case, "Design case: Seismic")
    assert caption.text().startswith('The surface that moves furthest, in the case "Seismic".')


def test_the_results_fold_away_and_leave_the_section_their_room(user):
    pane, before = user.window.results, user.view.height()
    assert before > pane.height() / 2
    user.click(pane.fold)
    QApplication.processEvents()
    assert user.view.height() > pane.height() - 40
    user.click(pane.buttons["Piles"])
    QApplication.processEvents()
    assert user.view.height() == approx(before, abs=2) and pane.view("Response").isVisible()
