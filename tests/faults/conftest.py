import shutil
from pathlib import Path

import pytest


@pytest.fixture
def fault(tmp_path, monkeypatch):
    """Moves into a copy of one of the folders beside this file."""

    def enter(name):
        (source,) = Path(__file__).parent.glob(f"*/{name}")
        shutil.copytree(source, tmp_path, dirs_exist_ok=True)
        monkeypatch.chdir(tmp_path)

    return enter
