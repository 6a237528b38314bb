"""The readable summaries that the command line prints."""

from collections.abc import Iterable

from models.project import Project
from reports import quantities
from reports.sentences.ground import ground_sentences, other_strengths
from reports.sentences.sliding import calibration_sentence, study_sentences
from reports.sentences.summary import Line, summarise
from reports.sentences.verdict import verdict_sentence
from reports.table import TextTable
from reports.tables.mechanisms import mechanism_table
from reports.tables.reinforcement import reinforcement_table
from reports.tables.seepage import flow_table
from reports.tables.sliding import estimate_table, sweep_table
from solvers.analysis.results import Results
from solvers.finding import Finding
from solvers.sliding_studies import Studies


def results_text(results: Results, name: str) -> str:
    title = results.project.title
    lines = [f"{name}: {title}" if title else name]
    lines += [f"  {verdict_sentence(results)}"] * bool(results.checks)
    for block in summarise(results):
        lines.append(_line(block.head, "  "))
        lines += [_line(detail, "    ") for detail in block.details]
    if results.stability:
        lines += _ground(results)
    lines += table_lines(mechanism_table(results)) if results.mechanisms else []
    lines += finding_lines(results.findings)
    if (
        results.sliding is not None
        and results.sliding.suite is not None
        and results.project.records
    ):
        lines.append(f"  {'PGA':>9} {'normal':>10} {'inverse':>10}  record")
        for record, slide in zip(
            results.project.records, results.sliding.suite.slides, strict=True
        ):
            slips = (slide.displacement, slide.displacement_inverse) if slide else (None, None)
            normal, inverse = map(quantities.movement, slips)
            pga = quantities.acceleration(slide.motion.pga if slide else None)
            lines.append(f"  {pga:>9} {normal:>10} {inverse:>10}  {record.name}")
    return "\n".join(lines)


def studies_text(project: Project, studies: Studies) -> str:
    """Lines to follow those of `results_text`."""
    lines = (
        table_lines(estimate_table(studies.estimates, studies.limit)) if studies.estimates else []
    )
    lines += table_lines(sweep_table(project, studies.sweeps)) if any(studies.sweeps) else []
    if studies.parametric is not None:
        lines += [f"  {sentence}" for sentence in study_sentences(studies.parametric)]
    lines += [f"  {calibration_sentence(studies.demands)}"] if studies.demands else []
    return "".join(f"\n{line}" for line in [*lines, *finding_lines(studies.findings)])


def table_text(table: TextTable, sentences: Iterable[str], findings: Iterable[Finding]) -> str:
    """Lines to follow those of `results_text`."""
    lines = [*table_lines(table), *(f"  {s}" for s in sentences), *finding_lines(findings)]
    return "".join(f"\n{line}" for line in lines)


def _ground(results: Results) -> list[str]:
    lines = [f"  {sentence}" for sentence in ground_sentences(results.project)]
    for soil, case, words in other_strengths(results.project):
        lines.append(f"  {soil}" + f", in the case {case}" * bool(case) + f": {words}")
    for table in (flow_table(results), reinforcement_table(results)):
        lines += table_lines(table) if table.rows else []
    return lines


def finding_lines(findings: Iterable[Finding]) -> list[str]:
    """Those in doubt come first."""
    return [
        f"  {'In doubt' if finding.in_doubt else 'Note'}: {finding.text}"
        + f" Accepted: {finding.accepted}" * (finding.accepted is not None)
        for finding in sorted(findings, key=lambda finding: not finding.in_doubt)
    ]


def table_lines(table: TextTable) -> list[str]:
    rows = [tuple(heading.replace("\n", " ") for heading in table.headings), *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _line(line: Line, indent: str) -> str:
    verdict = {True: ": met", False: ": NOT met", None: ": not shown to be met"}[line.met]
    target = f"  (target {line.target}{verdict})" if line.target else ""
    return f"{indent + line.label:<32}{line.value}{target}".rstrip()
