import re
from pathlib import Path

import pytest


@pytest.fixture
def run_examples():
    """Runs the examples of a page of the manual, and gives the names that they define."""

    def run(name):
        page = (Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8")
        names = {"__name__": "examples"}
        for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
            exec(block, names)
        return names

    return run
