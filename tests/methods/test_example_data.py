import re

import pytest

from tests.helpers import EXAMPLE
from yearclass.example_data import write_example

NUMBER = re.compile(r"-?\d+\.?\d*(?:e[+-]?\d+)?")


def test_the_example_files_are_what_the_generator_writes(tmp_path):
    write_example(tmp_path)
    names = sorted(path.relative_to(tmp_path) for path in tmp_path.glob("*/*"))
    assert names == sorted(path.relative_to(EXAMPLE) for path in EXAMPLE.glob("*/*"))
    for name in names:
        made, kept = (tmp_path / name).read_text(), (EXAMPLE / name).read_text()
        assert "Simulated" in kept.splitlines()[0]
        # The last digit may differ between processors.
        assert list(map(float, NUMBER.findall(made))) == pytest.approx(
            list(map(float, NUMBER.findall(kept))), rel=2e-4, abs=0
        )
