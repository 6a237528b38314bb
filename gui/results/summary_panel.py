"""The headline results, each with its target and the doubts that touch it."""

from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QTextBrowser

from gui import colours
from gui.live import LiveAnalysis
from gui.widgets import Veil

if TYPE_CHECKING:
    from reports.summary import Block


class SummaryPanel(QTextBrowser):
    def __init__(self, live: LiveAnalysis) -> None:
        super().__init__()
        self._live, self._html = live, ""
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setAccessibleName("Results")
        self.document().setDocumentMargin(10)
        self.setMinimumWidth(240)
        self.veil = Veil(self)
        self._waiting = QTimer(self, interval=300)
        self._waiting.timeout.connect(self._refresh)
        live.updated.connect(self._refresh)
        live.state_changed.connect(self._show_state)
        self._refresh()

    def _show_state(self) -> None:
        self.veil.setVisible(self._live.is_grey and self._live.outcome is not None)

    def _refresh(self) -> None:
        outcome = self._live.outcome
        if outcome is None:
            self._waiting.start()
            html = f"{escape(self._live.worker.activity)}…" if self._live.is_busy else ""
        else:
            self._waiting.stop()
            rows = "".join(_rows(block, index > 0) for index, block in enumerate(outcome.summary))
            html = escape(outcome.failure) or f'<table width="100%" cellspacing="0">{rows}</table>'
        self._show_state()
        if html != self._html:
            self._html, scrolled = html, self.verticalScrollBar().value()
            self.setHtml(html)
            self.verticalScrollBar().setValue(scrolled)


def _rows(block: "Block", spaced: bool) -> str:
    head, faint = block.head, colours.FAINT
    gap = f"padding-top:{12 if spaced else 0}px"
    value = f'<span style="font-size:x-large">{escape(head.value)}</span>' if head.value else ""
    label = f"<b>{escape(head.label)}</b>"
    rows = [
        f'<tr><td valign="bottom" style="{gap}; padding-bottom:2px">{label}</td>'
        f'<td align="right" style="{gap}; white-space:nowrap"><b>{value}</b></td></tr>'
    ]
    if head.target:
        colour, verdict = {
            True: (colours.MET, "✓ met"),
            False: (colours.MISSED, "✗ not met"),
            None: (faint, ""),
        }[head.met]
        rows.append(_detail(f"target {head.target}", verdict, faint, colour))
    rows += [_detail(line.label, line.value, faint) for line in block.details]
    rows += [_detail(f"⚠ {doubt}", "", colours.DOUBT) for doubt in block.doubts]
    return "".join(rows)


def _detail(label: str, value: str, colour: str, value_colour: str | None = None) -> str:
    span = "" if value else ' colspan="2"'
    style = f"padding-top:1px; color:{colours.on_window(colour)}"
    cells = f'<td{span} style="{style}">{escape(label)}</td>'
    if value:
        tint = f"; color:{colours.on_window(value_colour)}" if value_colour else ""
        style = f"padding-top:1px; white-space:nowrap{tint}"
        cells += f'<td align="right" style="{style}">{escape(value)}</td>'
    return f"<tr>{cells}</tr>"
