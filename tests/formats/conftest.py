"""Reading content as a file that a user has named."""

import pytest

from coterie._formats import reading
from coterie._formats.records import ReadOptions


@pytest.fixture
def read(tmp_path):
    def run(content, progress=lambda share: None, most_bytes=2**30, **options):
        path = tmp_path / "upload"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        limits = {"progress": progress, "most_bytes": most_bytes}
        return reading.read(path, ReadOptions(**options), name="mine.csv", **limits)

    return run
