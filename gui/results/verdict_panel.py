"""The verdict, the checks, the mechanisms and the findings, fitted to the height that there is."""

from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPalette, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLayout, QPushButton, QVBoxLayout, QWidget

from gui.document.project import Document
from gui.document.shown_surface import ShownSurface
from gui.results.findings import INDENT, SPACING, FindingCard, has_buttons, in_order
from gui.results.rows import MARGIN, Cell, Row, line_count, shortened
from gui.widgets.controls import Veil, plain_label
from reports import colours, quantities

if TYPE_CHECKING:
    from reports.tables.checks import CheckRow
    from solvers.analysis.results import Results
    from solvers.finding import Finding

_VERDICTS = {
    "met": ("Met", colours.MET),
    "not_met": ("Not met", colours.MISSED),
    "in_doubt": ("In doubt", "#9a6400"),
    "unchecked": ("Checking", colours.FAINT),
    "no_target": ("No target", colours.FAINT),
}
_MARKS = {True: ("✓", colours.MET), False: ("✗", colours.MISSED), None: ("?", colours.DOUBT)}
GAP = 6  # pixels between the parts


@dataclass(frozen=True)
class _Extent:
    """How many checks, mechanisms and findings are shown, and the lines that each may take."""

    checks: int
    mechanisms: int
    findings: int
    mechanism_lines: int = 3
    finding_lines: int = 8

    def smaller(self, in_doubt: int) -> "_Extent | None":
        """What matters least gives way first. What is left out is counted, and is a click away."""
        for name, least in (
            ("findings", max(in_doubt, 1)),
            ("mechanism_lines", 2),
            ("mechanisms", 4),
            ("findings", in_doubt),
            ("finding_lines", 4),
            ("mechanisms", 2),
            ("findings", 1),
            ("mechanism_lines", 1),
            ("finding_lines", 2),
            ("checks", 3),
            ("findings", 0),
        ):
            if getattr(self, name) > least:
                return replace(self, **{name: getattr(self, name) - 1})
        return None


class VerdictPanel(QWidget):
    """`picked` says that a surface was chosen, to be drawn."""

    picked = Signal()

    def __init__(self, document: Document, shown: ShownSurface) -> None:
        super().__init__()
        self._document, self._shown, self._live = document, shown, shown.live
        self.setAccessibleName("Verdict")
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 35))
        self.banner, self.word, self.sentence = QWidget(), plain_label(), plain_label(wrap=True)
        self.banner.setAutoFillBackground(True)
        (font := self.word.font()).setPointSizeF(1.45 * font.pointSizeF())
        font.setBold(True)
        self.word.setFont(font)
        words = QVBoxLayout(self.banner)
        words.setContentsMargins(MARGIN, 4, MARGIN, 5)
        words.setSpacing(0)
        words.addWidget(self.word)
        words.addWidget(self.sentence)
        self.rows, self.cards = list[Row](), list[FindingCard]()
        self._actions: list[object] = []
        self.all_findings, self.design = QPushButton(), QPushButton("Design piles…")
        self.design.setToolTip("Find the row that meets the targets (Ctrl+R)")
        self._rows, self._cards, buttons = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        buttons.setContentsMargins(GAP, 0, GAP, GAP)
        buttons.setSpacing(GAP)
        buttons.addWidget(self.all_findings)
        buttons.addWidget(self.design)
        column = QVBoxLayout(self)
        column.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(GAP)
        column.addWidget(self.banner)
        for part in (self._rows, self._cards):
            part.setSpacing(0)
            column.addLayout(part)
        column.addStretch(1)
        column.addLayout(buttons)
        self.setMinimumHeight(300)
        self.veil = Veil(self)
        self._waiting = QTimer(self, interval=300)
        self._waiting.timeout.connect(self._refresh)
        shown.changed.connect(self._refresh)
        self._live.state_changed.connect(self._show_state)
        self._refresh()

    def hasHeightForWidth(self) -> bool:
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            QTimer.singleShot(0, self, self._refresh)
        super().changeEvent(event)

    def _show_state(self) -> None:
        self.veil.setVisible(self._live.is_grey and self._live.outcome is not None)
        self.veil.raise_()
        self._show_banner()

    def _show_banner(self) -> None:
        """A verdict on an older edit is never shown, not even in grey."""
        live, results = self._live, self._live.results
        word, colour, sentence = "Solving", colours.FAINT, "These results are of an earlier edit."
        if live.outcome is None:
            sentence = f"{live.worker.activity}…" if live.is_busy and live.worker.activity else ""
        elif results is not None and results.provisional:
            word, sentence = "Provisional", "The full analysis follows when the pointer rests."
        elif live.is_grey:
            word = word if live.is_busy else "Out of date"
        elif results is None:
            word, sentence = "No results", str(live.outcome.failure)
        else:
            from reports.sentences.verdict import verdict_sentence  # It loads the solvers.

            (word, colour), sentence = _VERDICTS[results.verdict], verdict_sentence(results)
        palette = QPalette(self.banner.palette())
        palette.setColor(QPalette.ColorRole.Base, QColor(colour))
        palette.setColor(QPalette.ColorRole.Text, QColor(colours.PAPER))
        self.banner.setPalette(palette)
        self.word.setText(word)
        self.sentence.setText(sentence)
        # Two lines at least, so that the rows do not jump as the words change.
        lines = max(line_count(sentence, self.font(), self.width() - 2 * MARGIN), 2)
        self.sentence.setFixedHeight(lines * self.fontMetrics().lineSpacing())
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)

    def _refresh(self) -> None:
        results = self._live.results
        self._waiting.start() if self._live.outcome is None else self._waiting.stop()
        self._show_banner()
        findings = in_order(results.findings) if results else []
        lines, cards = self._fitted(results, findings) if results else ([], [])
        for index in range(len(self.rows), len(lines)):
            self.rows.append(row := Row())
            row.clicked.connect(partial(self._pick, index))
            self._rows.addWidget(row)
        for _ in range(len(self.cards), len(cards)):
            self.cards.append(FindingCard(self._document, self._live))
            self._cards.addWidget(self.cards[-1])
        for widgets, count in ((self.rows, len(lines)), (self.cards, len(cards))):
            for index, widget in enumerate(widgets):
                widget.setVisible(index < count)
        self._actions = [line.pop("action", None) for line in lines]
        for row, line, action in zip(self.rows, lines, self._actions, strict=False):
            row.show_line(**line)
            row.setEnabled(action is not None)
        for card, (finding, text, height) in zip(self.cards, cards, strict=False):
            card.show_finding(finding, text)
            card.setFixedHeight(height)
        hidden = sum(finding.in_doubt for finding in findings[len(cards) :])
        label = f"{hidden} more in doubt…" if hidden else f"All findings ({len(findings)})…"
        self.all_findings.setText(label)
        self.all_findings.setEnabled(bool(findings))
        self._show_state()

    def _fitted(
        self, results: "Results", findings: "list[Finding]"
    ) -> "tuple[list[dict], list[tuple[Finding, str, int]]]":
        from reports.tables.checks import basis_sentence, check_rows

        checks, basis = list(check_rows(results)), basis_sentence(results)
        findings = [finding for finding in findings if not basis.startswith(finding.statement)]
        room = self.height() - self.banner.sizeHint().height() - self.design.sizeHint().height()
        extent: _Extent | None = _Extent(
            len(checks), len(results.mechanisms), min(len(findings), 6)
        )
        check_lines = cache(partial(self._check_lines, results, checks, basis))
        mechanism_lines, font = cache(partial(self._mechanism_lines, results)), self.font()
        while extent is not None:
            lines = [
                *check_lines(extent.checks, extent.finding_lines),
                *mechanism_lines(extent.mechanisms, extent.mechanism_lines),
            ]
            cards = [self._card(finding, extent) for finding in findings[: extent.findings]]
            needed = sum(Row.height_for(line.get("lines", 1), font) for line in lines)
            if needed + sum(height for _, _, height in cards) <= room - 5 * GAP:
                break
            extent = extent.smaller(sum(finding.in_doubt for finding in findings))
        return lines, cards

    def _check_lines(
        self, results: "Results", checks: "list[CheckRow]", basis: str, most: int, most_lines: int
    ) -> list[dict]:
        def urgency(check: "CheckRow") -> int:
            return {False: 0, None: 1, True: 2}[check.met] if check.limit else 3

        kept = sorted(checks, key=urgency)[:most]
        measure, is_final = (
            self.fontMetrics().horizontalAdvance,
            not results.provisional and not results.awaits_trials,
        )
        value = max((measure(check.value) for check in kept), default=0) * 6 // 5 + 6
        limit = max((measure(check.limit) + 10 for check in kept if check.limit), default=0)
        lines: list[dict] = []
        for check in (check for check in checks if check in kept):
            # There is no tick until the full search and every trial have been run.
            mark, colour = ("…", colours.FAINT) if check.met and not is_final else _MARKS[check.met]
            cells = (
                Cell(
                    check.value, value, colours.MISSED if check.met is False else colours.INK, True
                ),
                Cell(check.limit, limit, colours.FAINT),
                Cell(mark if check.limit else "", 18 * bool(limit), colour, True),
            )
            action = check.surface and partial(self._shown.show_result, check.surface, check.number)
            lines.append(
                {"label": check.label, "cells": cells, "tip": check.remark, "action": action}
            )
        if left_out := [check for check in checks if check not in kept]:
            missed = sum(urgency(check) < 2 for check in left_out)
            label = f"{len(left_out)} more, of which {missed or 'none'} missed or in doubt"
            tip = "; ".join(f"{check.label}: {check.value}" for check in left_out)
            lines.append({"label": label, "colour": colours.FAINT, "tip": tip})
        if basis:
            count = min(line_count(basis, self.font(), self.width() - 2 * MARGIN), most_lines)
            lines.append({"label": basis, "colour": colours.FAINT, "lines": count})
        return lines

    def _mechanism_lines(self, results: "Results", most: int, most_lines: int) -> list[dict]:
        mechanisms, targets = results.mechanisms, results.design.targets
        if not mechanisms:
            return []
        slides = any(mechanism.displacement is not None for mechanism in mechanisms)
        widths = [self.fontMetrics().horizontalAdvance(t) + 9 for t in ("0.00", "0.000", "<0.0")]
        widths = widths[: 2 + slides]
        headings = tuple(map(partial(Cell, colour=colours.FAINT), ("FS", "ky", "mm"), widths))
        title = "Mechanisms" + f", {most} of {len(mechanisms)}" * (most < len(mechanisms))
        lines: list[dict] = [{"label": title, "cells": headings, "bold": True}]
        for mechanism in mechanisms[:most]:
            values = (
                quantities.factor(mechanism.factor_of_safety, targets.factor_of_safety),
                quantities.in_g(mechanism.critical_acceleration, targets.critical_acceleration),
                quantities.millimetres(mechanism.displacement, targets.displacement),
            )
            label = "Set aside: " * bool(mechanism.set_aside) + mechanism.name
            label += " (estimated)" * mechanism.is_estimate
            count = line_count(label, self.font(), self.width() - 2 * MARGIN - sum(widths))
            lines.append({
                "label": label,
                "cells": tuple(map(Cell, values, widths)),
                "lines": min(count, most_lines),
                "is_shown": mechanism is self._shown.mechanism,
                "action": partial(self._shown.show_mechanism, mechanism),
            })  # fmt: skip
        return lines

    def _card(self, finding: "Finding", extent: _Extent) -> "tuple[Finding, str, int]":
        width, metrics = self.width() - INDENT - 8, self.fontMetrics()
        text = finding.statement if finding.remedy else finding.text
        text += f" Accepted: {finding.accepted}" * (finding.accepted is not None)
        text = shortened(text, self.font(), width, extent.finding_lines)
        height = line_count(text, self.font(), width) * metrics.lineSpacing() + 3 * SPACING
        return finding, text, height + (metrics.height() + 8) * has_buttons(finding)

    def _pick(self, index: int, *_: object) -> None:
        if callable(action := self._actions[index]) and not self._live.is_grey:
            action()
            self.picked.emit()
