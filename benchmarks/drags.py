"""One drag of each kind that the window has, on a project with a pile row and a footing."""

from collections.abc import Iterator
from typing import NamedTuple

from models.editing import reinforcing, seepage, templates
from models.editing.edits import value_at, with_item, with_value, with_values
from models.errors import Location
from models.project import Project

STEPS, STEP = 40, 0.02  # m, or degrees

_LAYERS, _SURFACE = ("section", "layers"), ("stability", "surface")


class Drag(NamedTuple):
    """It raises one number of a project, in small steps."""

    name: str
    project: Project
    location: Location

    def steps(self) -> list[Project]:
        start = value_at(self.project, self.location)
        values = (start + STEP * step for step in range(1, STEPS + 1))
        return [with_value(self.project, self.location, value) for value in values]


def drags_of(project: Project) -> Iterator[Drag]:
    """What the project lacks for a drag is added as the window would add it."""
    yield Drag("pile row", project, ("pile_rows", 0, "x"))
    yield Drag("pile tip", project, ("pile_rows", 0, "length"))
    yield Drag("spacing", project, ("pile_rows", 0, "spacing"))
    yield Drag("footing", project, ("footings", 0, "x"))
    yield Drag("ground vertex", project, (*_LAYERS, 0, "top", 1, 0))
    yield Drag("layer vertex", project, (*_LAYERS, 2, "top", 0, 1))
    yield Drag("water vertex", project, ("section", "water_tables", 0, "points", 1, 1))
    base = templates.section_of(project).base_level
    yield Drag("base", with_value(project, ("section", "base"), base), ("section", "base"))

    def added(items: Location, item: object, *part: str | int) -> tuple[Project, Location]:
        return with_item(project, items, item, 0), (*items, 0, *part)

    def stated(place: Location, value: object, *part: str | int) -> tuple[Project, Location]:
        return with_value(project, place, value), (*place, *part)

    yield Drag("load", *added(("loads",), templates.new_load(project), "end"))
    yield Drag("line load", *added(("line_loads",), reinforcing.new_line_load(project), "x"))
    nail = reinforcing.new_reinforcement(project)
    yield Drag("nail", *added(("reinforcements",), nail, "end", 1))
    anchor = reinforcing.new_tie_back(project, project.pile_rows[0])
    yield Drag("anchor", *stated(("pile_rows", 0, "anchor"), anchor, "inclination"))
    yield Drag("lens", *added(reinforcing.LENSES, reinforcing.new_lens(project), "outline", 0, 1))
    head = templates.trial_polyline(project)[0][0]
    yield Drag("search limit", *stated(("stability", "entry"), (head - 10, head + 5), 1))
    windows = {"search": "block", "windows": templates.trial_windows(project)}
    yield Drag("window", *stated(_SURFACE, windows, "windows", 0, "top"))
    circle = {"circle": templates.trial_circle(project)}
    yield Drag("given circle", *stated(_SURFACE, circle, "circle", 2))
    polyline = {"polyline": templates.trial_polyline(project)}
    yield Drag("given polyline", *stated(_SURFACE, polyline, "polyline", 1, 1))
    soils = range(len(project.soils))
    seeping = with_values(project, {("soils", index, "permeability"): 1e-6 for index in soils})
    yield Drag("seepage head", seepage.with_seepage(seeping), (*seepage.HEADS, 0, "head"))
