from pytest import approx

from models.formats.project_file import open_project
from resources.examples import ROAD_CUTTING
from resources.examples.generate import road_cutting


def test_the_example_is_what_its_generator_writes():
    kept, made = open_project(ROAD_CUTTING), road_cutting()
    assert kept.model_dump(exclude={"records"}) == made.model_dump(exclude={"records"})
    for old, new in zip(kept.records, made.records, strict=True):
        for before, after in zip(old.components, new.components, strict=True):
            assert before.samples.values == approx(after.samples.values, abs=2e-6)
