"""The method of slices, the search, the water and the pseudo-static loading."""

from collections.abc import Iterator

from models.project import Project
from models.settings.cases import SEARCH_KEYS
from models.settings.stability import FOR_CIRCLES, Method, Stability
from reports.chapters.methods.notation import Part, equation
from reports.chapters.stated import points_of
from reports.writers.inline import cite, subscripts
from solvers.stability.methods.interslice import LEAST_SCALE
from solvers.wording import joined

_METHODS: dict[Method, str] = {
    "ordinary": "the ordinary method of Fellenius (1936)",
    "bishop": "the simplified method of Bishop (1955)",
    "janbu": "the simplified method of Janbu (1954), with no correction",
    "janbu_corrected": "the simplified method of Janbu (1954), with his correction",
    "spencer": "the method of Spencer (1967)",
    "morgenstern_price": "the method of Morgenstern and Price (1965)",
    "sarma": "the method of Sarma (1973)",
}
_SEARCHES = {
    "circular": "Circular surfaces are searched for",
    "noncircular": "Circular and then non-circular surfaces are searched for",
    "block": "Surfaces with a vertex in each window are searched for",
}


def stability(project: Project) -> Iterator[Part]:
    settings = project.stability or Stability()
    yield (
        f"The slope is analysed in plane strain by limit equilibrium, with "
        f"{_METHODS[settings.method]}. The sliding mass is divided into about {settings.slices:,} "
        "slices. Tension on a base or a side is not cut off. Pseudo-static forces act at each "
        "slice's centroid. The forces on a slice, the equilibrium of its base and the strength of "
        "the soil give:"
    )
    yield from _slice(settings.method)
    yield from _whole_mass(settings.method)
    yield from _shaking(project)
    yield ""
    yield from _search(project, settings)
    yield ""
    yield from _water(project)


def _slice(method: Method) -> Iterator[Part]:
    yield equation(
        "slice-forces",
        r"V = (1 - k_v)\,W + Q + X_0 - X, \qquad H = k_h W + U - P_h + E_0 - E",
        "V k_v W Q X_0 X H k_h U P_h E_0 E",
    )
    along = r", \qquad S + P_t = V \sin\alpha + H \cos\alpha" * (method != "ordinary")
    yield equation(
        "slice-base", r"N' = V \cos\alpha - H \sin\alpha - u\,l" + along, "N′ α u l S P_t"
    )
    yield equation("slice-strength", r"S = \frac{c\,l + N' \tan\varphi}{\mathrm{FS}}", "c φ FS")


def _whole_mass(method: Method) -> Iterator[Part]:
    yield "The horizontal forces on the whole mass, and the moments on it, are in balance when:"
    yield equation(
        "mass-forces",
        r"\sum \left[k_h W + U + (N' + u\,l) \sin\alpha\right]"
        r" = \sum \left[(S + P_t) \cos\alpha + P_h\right]",
        "",
    )
    yield equation(
        "mass-driving",
        r"M_D = \sum \left[((1 - k_v) W + Q)\,\Delta x + k_h W (\Delta y - h) + U \Delta y - M_U"
        r" + (N' + u\,l)(\Delta y \sin\alpha - \Delta x \cos\alpha)\right]",
        "M_D Δx Δy h M_U",
    )
    yield equation(
        "mass-moments",
        r"M_D = M_R = \sum \left[(S + P_t)(\Delta x \sin\alpha + \Delta y \cos\alpha)"
        r" + P_h \Delta y\right]",
        "M_R",
    )
    forces, moments = cite("mass-forces"), cite("mass-moments")
    if method == "ordinary":
        yield f"The method takes E = X = 0, and the FS satisfies {moments} alone."
    elif method == "bishop":
        yield f"The method takes X = 0, and the FS satisfies {moments} alone."
    elif method in ("janbu", "janbu_corrected"):
        yield f"The method takes X = 0, and the FS satisfies {forces} alone."
        yield from _janbu_correction() if method == "janbu_corrected" else ()
    else:
        yield f"The FS and λ satisfy both {forces} and {moments}, with this shear between slices:"
        yield from _side_shear(method)


def _janbu_correction() -> Iterator[Part]:
    yield "That FS is then multiplied by:"
    yield equation("janbu", r"f_0 = 1 + b_0\,(r_0 - 1.4\,r_0^2)", "f_0 b_0 r_0")
    yield subscripts(
        "Here b_0 is 0.31 if no base has cohesion, 0.69 if none has friction, and otherwise 0.50. "
        "A force that is divided by the FS is divided by the uncorrected one."
    )


def _side_shear(method: Method) -> Iterator[Part]:
    if method == "spencer":
        yield equation("side-shear", r"X = \lambda E", "λ")
    elif method == "morgenstern_price":
        yield equation("side-shear", r"X = \lambda E \sin(\pi x_s)", "λ x_s")
    else:
        yield equation(
            "side-shear",
            r"X = \lambda R_s, \qquad R_s = C_s + \tan\varphi\,"
            r"\frac{W_s - (W_s \sin\varphi + 2 C_s \cos\varphi) \sin(2\alpha - \varphi)}"
            r"{1 + \sin\varphi \sin(2\alpha - \varphi)}",
            "λ R_s C_s W_s",
        )
        yield (
            "This side strength is that of Adinolfi et al. (2015), with tan φ averaged over the "
            "side's height. It is never taken below 0."
        )


def _shaking(project: Project) -> Iterator[Part]:
    yield "The critical acceleration is found from the same equations, with kh as the unknown:"
    yield equation("ky", r"\mathrm{FS}(k_h = k_y) = 1", "k_y")
    shaken = project.cases or (project.stability or Stability(),)
    if project.design_candidates[1:]:
        names = joined(f'"{case.name}"' for case in project.design_candidates)
        yield f"The design case, which gives ky and the displacement, is the worst of {names}."
    if any(shaking.kv for shaking in shaken):
        yield "In finding ky, kv/kh keeps its ratio; where kh is 0, kv keeps its value."
    if any(shaking.softening < 1 for shaking in shaken):
        by = "A case's softening" if project.cases else f"A softening of {shaken[0].softening:g}"
        yield f"{by} multiplies c and tan φ whenever the soil is shaken, around any piles too."
    if any(shaking.staged for shaking in shaken):
        yield (
            "In a staged analysis, the surface is first solved at rest. Each base in a staged soil "
            "then keeps that strength while it is shaken, as a cohesion with no friction:"
        )
        yield equation("staged", r"c_s = \max\left(c + \frac{N'}{l} \tan\varphi,\ 0\right)", "c_s")


def _search(project: Project, settings: Stability) -> Iterator[str]:
    surface = settings.surface
    if any(key in case.settings for case in project.cases for key in SEARCH_KEYS):
        yield "The following holds unless the inputs give a case its own search or tension crack."
    if surface.circle:
        circle = "({:.10g}, {:.10g}) and a radius of {:.10g} m".format(*surface.circle)
        yield f"The surface is a given circle, with its centre at {circle}. None is searched for."
    elif surface.polyline:
        yield f"The surface is given, through {points_of(surface.polyline)}. None is searched for."
    else:
        yield (
            f"{_SEARCHES[surface.kind]}, {'in each case and ' * bool(project.cases)}for each "
            "result. A surface that one search finds is tried in the others, and the surfaces are "
            "grouped into mechanisms."
        )
        yield from _limits(settings)
    if settings.crack_depth:
        water = (
            f"holds water to {100 * settings.crack_water:g}% of that depth, or to any water table "
            "that is higher"
            if settings.crack_water
            else "is dry above any water table"
        )
        yield f"A tension crack is {settings.crack_depth:g} m deep, and {water}."
    else:
        yield "There is no tension crack."
    searches = {own.surface.search for own in settings_by_case(project)} - {None}
    if searches and settings.method not in (*FOR_CIRCLES, "janbu", "janbu_corrected"):
        yield "Where the method has no admissible solution, a searched surface takes an estimate."
        yield "For a circle, that is the value by Bishop (1955)."
        if searches != {"circular"}:
            yield (
                "A non-circular surface that needs reversed shear between its slices is balanced "
                f"in forces alone, at λ = −{-LEAST_SCALE:g}, or nearer to zero under a pond. One "
                "that is steep or in tension takes the value by Janbu (1954)."
            )


def settings_by_case(project: Project) -> list[Stability]:
    return [project.in_case(case).stability or Stability() for case in project.cases or [None]]


def _limits(settings: Stability) -> Iterator[str]:
    for number, w in enumerate(settings.surface.windows or (), 1):
        yield (
            f"Window {number} spans x = {w.left:.10g} to {w.right:.10g} m and y = "
            f"{w.bottom:.10g} to {w.top:.10g} m."
        )
    if settings.least_depth:
        yield f"Slides less than {settings.least_depth:g} m deep are left out."
    for end, limits in (("head", settings.entry), ("toe", settings.exit)):
        if limits:
            yield f"A slide's {end} lies between x = {limits[0]:.10g} and {limits[1]:.10g} m."


def _water(project: Project) -> Iterator[str]:
    cases = [project.in_case(case) for case in project.cases or [None]]
    acting = [case.section.water_tables for case in cases if case.section]
    tables = [table for some in acting for table in some]
    if tables:
        yield (
            "Pore pressure is hydrostatic, by the vertical distance below a water table. Any water "
            "above the ground presses on it, and has no inertia."
        )
    if any(table.cos2_correction for table in tables):
        yield (
            "Under a table with the cos² correction, that pressure is multiplied by cos² of the "
            "table's slope, except under a pond. Piles and footings keep the full pressure."
        )
    seeps = bool(project.section and project.section.seepage)
    if seeps and tables:
        yield "Steady seepage gives a pore pressure too, and the higher of the two counts."
    elif seeps:
        yield "Pore pressure is from steady seepage."
    if any(some[1:] for some in acting):
        yield "Where several tables act, the largest pressure counts."
    if any(soil.ru is not None for case in cases for soil in case.soils):
        others = " and ".join(["the water tables"] * bool(tables) + ["the seepage"] * seeps)
        instead = f", in place of {others}" * bool(others)
        yield f"In a soil with an ru, the pore pressure is ru times the overburden{instead}."
    elif not tables and not seeps:
        yield "There is no pore pressure."
