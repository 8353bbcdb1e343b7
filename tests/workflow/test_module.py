"""The workflow as part of another, and as the catalogue sees it."""

import json
import re
import subprocess
import sys

import pytest

from tests.helpers import SMALL_GRID
from yearclass.bundle import ROOT

pytestmark = pytest.mark.slow


def snakemake(folder, *arguments):
    start = [sys.executable, "-m", "snakemake", "--cores", "2", *map(str, arguments)]
    return subprocess.run(start, cwd=folder, capture_output=True, text=True)


def test_a_module_uses_the_config_that_it_is_given(tmp_path):
    config = {"samples": ["theirs"], "preview": True, "analyses": {"mine": SMALL_GRID}}
    (tmp_path / "outer.yaml").write_text(json.dumps(config))
    (tmp_path / "Snakefile").write_text(
        'configfile: "outer.yaml"\n'
        f'module yearclass:\n    snakefile: "{ROOT}/workflow/Snakefile"\n    config: config\n'
        "use rule * from yearclass as yc_*\n"
    )
    done = snakemake(tmp_path)
    assert done.returncode == 0, done.stderr
    assert [path.parent.name for path in tmp_path.glob("results/outer/*/provenance.json")] == [
        "mine"
    ]
    assert "Nothing to be done" in snakemake(tmp_path).stderr


def test_the_linter_asks_only_for_an_environment_for_each_rule(tmp_path):
    done = snakemake(tmp_path, "--lint", "--snakefile", ROOT / "Snakefile")
    assert set(re.findall(r"\* (.*):\n", done.stderr + done.stdout)) == {
        "Specify a conda environment or container for each rule."
    }
