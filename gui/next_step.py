"""What to do about an empty view, in the window's own words."""

from models.errors import NO_SECTION
from models.project import Project

LOAD_RECORDS = "Drop record files, a folder or a zip on the window, or press Ctrl+L."
NO_PILE_ROW = "There is no pile row. Right-click the face to add one."
NO_FOOTING = "There is no footing. Right-click behind the crest to add one."


def with_next_step(failure: str, project: Project) -> str:
    """A solver's refusal, which knows nothing of the window, with the way out of it."""
    for start, advice in (
        ("There is no pile row.", NO_PILE_ROW),
        ("There is no footing.", NO_FOOTING),
    ):
        if failure.startswith(start):
            return advice if project.section else NO_SECTION
    if failure.startswith("Site response needs a ticked record"):
        return f"{failure} {'Tick one under Records.' if project.records else 'Ctrl+L loads one.'}"
    if failure.startswith("Site response needs") and "for the soil" in failure:
        return f"{failure} See the Soils tab."
    return failure
