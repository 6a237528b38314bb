"""Rewords a refusal from the project file's keys into the window's own labels."""

import re

from gui.inputs.catalogue import OPTIMISER_RANGES, PAGES, WINDOWS
from models.errors import field_name

_PLACE = re.compile(r"([a-z_.]+)(?:\[(\d+)\])?(?:\.([a-z_.]+))?\S*: (.*)", re.DOTALL)


def in_window_words(message: str) -> str:
    """Turns "pile_rows[0].x: ..." into "Pile row 1, Position: ..."."""
    if (match := _PLACE.fullmatch(message)) is None:
        return message
    place, index, key, reason = match.groups()
    if '"' not in reason:  # With quotes in it, it may hold a user's own text.
        reason = reason.replace("_", " ")
    for listing in (WINDOWS, *(page.listing for page in PAGES if page.listing)):
        if index is not None and place == field_name(listing.location):
            fields = listing.form or listing.fields
            labels = [field.label for field in fields if field_name(field.key) == key]
            return (
                f"{', '.join([f'{listing.noun.capitalize()} {int(index) + 1}', *labels])}: {reason}"
            )
    for field in (*OPTIMISER_RANGES, *(field for page in PAGES for field in page.settings)):
        if field_name(field.key) in (place, f"{place}[{index}]"):
            return f"{field.label}: {reason if field.scale == 1 else reason.partition(', not ')[0]}"
    return reason[:1].upper() + reason[1:]
