"""The readable summaries that the command line prints."""

from models.formats.records import Reading
from reports import quantities
from reports.summary import Line, summarise
from solvers.analysis import Results
from solvers.motion.intensity import arias_intensity


def results_text(results: Results, name: str) -> str:
    title = results.project.title
    lines = [f"{name}: {title}" if title else name]
    for block in summarise(results):
        lines.append(_line(block.head, "  "))
        lines += [_line(detail, "    ") for detail in block.details]
        lines += [f"    Warning: {doubt}" for doubt in block.doubts]
    if results.sliding is not None and results.sliding.suite is not None:
        lines.append(f"  {'PGA':>9} {'normal':>10} {'inverse':>10}  record")
        for record, slide in zip(
            results.project.records, results.sliding.suite.slides, strict=True
        ):
            slips = (slide.displacement, slide.displacement_inverse) if slide else (None, None)
            normal, inverse = map(quantities.movement, slips)
            pga = quantities.acceleration(record.pga)
            lines.append(f"  {pga:>9} {normal:>10} {inverse:>10}  {record.name}")
    return "\n".join(lines)


def reading_text(reading: Reading) -> str:
    lines = [reading.path.name]
    for part in reading.components:
        if part.vertical:
            direction = f"vertical, positive {part.vertical}"
        else:
            direction = "not stated" if part.azimuth is None else f"azimuth {part.azimuth:g}°"
        lines += [
            f"  {part.name}",
            f"    Direction        {direction}",
            f"    Samples          {len(part.samples)} at {part.dt:g} s",
            f"    PGA              {part.samples.peak:.3g} g",
            f"    Arias intensity  {arias_intensity(part):.3g} m/s",
        ]
    return "\n".join(lines + [f"  Warning: {note}" for note in reading.notes])


def _line(line: Line, indent: str) -> str:
    verdict = {True: ": met", False: ": NOT met", None: ": not shown to be met"}[line.met]
    target = f"  (target {line.target}{verdict})" if line.target else ""
    return f"{indent + line.label:<32}{line.value}{target}".rstrip()
