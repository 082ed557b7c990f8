"""Makes each `#expect` of a `test_*.lp` file a test. Every run of pytest imports this, so it loads nothing more."""

from __future__ import annotations

from pathlib import Path

import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix != ".lp" or not (file_path.name.startswith("test_") or parent.session.isinitpath(file_path)):
        return None
    from ._expectations import ProgramFile

    return ProgramFile.from_parent(parent, path=file_path)
