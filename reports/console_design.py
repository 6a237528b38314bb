"""What the command line prints of a sizing, and of the kept options."""

from models.project import Project
from reports.console import finding_lines, results_text, table_lines
from reports.sentences.ground import DRAIN_CAUTION
from reports.sentences.reinforcement_sizing import sized_sentences
from reports.sentences.sizing import sizing_sentences
from reports.tables.design import by_option, force_table, option_table, sized_bars_table
from reports.tables.reinforcement import reinforcement_table
from reports.tables.seepage import flow_table
from solvers.design.comparison import Compared
from solvers.design.reinforcement_sizing import SizedBars
from solvers.design.required_force import RequiredForce
from solvers.design.sizing import Sizing


def sizing_text(sizing: Sizing, forces: list[RequiredForce], name: str) -> str:
    spacing = sizing.results.project.pile_rows[sizing.row].spacing
    lines = [name, *(f"  {sentence}" for sentence in sizing_sentences(sizing))]
    lines += table_lines(force_table(forces))
    return "\n".join([*lines, results_text(sizing.results, f"At a spacing of {spacing:g} m")])


def sized_bars_text(sized: SizedBars, name: str) -> str:
    lines = [name, *(f"  {sentence}" for sentence in sized_sentences(sized))]
    if sized.performance is not None:
        lines += [*table_lines(sized_bars_table(sized)), *finding_lines(sized.performance.findings)]
    return "\n".join(lines)


def options_text(project: Project, compared: list[Compared]) -> str:
    """Lines to follow those of `results_text`."""
    lines = table_lines(option_table(project, compared)) if compared else []
    for table in (by_option(compared, flow_table), by_option(compared, reinforcement_table)):
        lines += table_lines(table) if table.rows else []
    if not project.drain_names and any(entry.option.drains for entry in compared):
        lines.append(f"  {DRAIN_CAUTION}")
    return "".join(f"\n{line}" for line in lines)
