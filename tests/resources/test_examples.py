import pytest
from pytest import approx

from models.formats.project_file import open_project
from resources.examples import EXAMPLES
from resources.examples.generate import examples


@pytest.mark.parametrize("path", EXAMPLES.values(), ids=EXAMPLES)
def test_each_example_is_what_its_generator_writes(path):
    kept, made = open_project(path), examples()[path]
    assert kept.model_dump(exclude={"records"}) == made.model_dump(exclude={"records"})
    for old, new in zip(kept.records, made.records, strict=True):
        for before, after in zip(old.components, new.components, strict=True):
            assert before.samples.values == approx(after.samples.values, abs=2e-6)
