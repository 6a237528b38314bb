import pytest

from models.formats.records import Facts, read_source
from models.formats.records.sources import sources_in


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, encoding="utf-8", name="record", **facts):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        (source,) = sources_in(tmp_path / name)
        return read_source(source, Facts(**facts))

    return write_and_read
