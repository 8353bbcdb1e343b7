import ast
import re
import sys

import pytest

from tests.helpers import small_forecast, write_config, yearclass
from yearclass import api
from yearclass.bundle import PACKAGE, ROOT, SCRIPTS
from yearclass.claims.words import cell, names_in
from yearclass.errors import InputError
from yearclass.study.code_version import module_files, script_files, stan_files
from yearclass.study.launch import workflow_command
from yearclass.study.load import load_study


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"recruit": 1}, "'recruit' is not a setting. Did you mean 'recruits'"),
        ({"predator": {"file": "a", "colum": "b"}}, "f > predator: 'colum'.*'column'"),
        ({"predator": {"sum": [{"file": "a"}]}}, "item 1: a series needs `file` and `column`"),
        ({"method": "forcast"}, "Did you mean 'forecast'"),
        ({"missing_index": "imput"}, "Did you mean 'impute'"),
        ({"lag": "three"}, "f > lag.*integer"),
        ({"zeros": -1}, "f > zeros"),
        ({"title": None}, "f > title: it is empty"),
        ({"years": [1, 2, 3]}, "3 entries is past the limit of 2"),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, change, message):
    with pytest.raises(InputError, match=f"config.yaml.*{message}"):
        load_study([write_config(tmp_path, {"f": small_forecast(tmp_path, **change)})])


@pytest.mark.parametrize("name", ["../up", "/tmp/x", "..", "a/b", "a\\b", "{x}", "", "report.html"])
def test_no_name_leads_out_of_results(tmp_path, name):
    for analyses, study in (
        ({name: {"method": "buffering"}}, "s"),
        ({"b": {"method": "buffering"}}, name),
    ):
        with pytest.raises(InputError, match="cannot name a folder"):
            load_study([write_config(tmp_path, analyses, study=study)])


def test_a_path_with_braces_is_refused_in_plain_words(tmp_path):
    analysis = small_forecast(tmp_path, predator={"file": "old {2}.csv", "column": "x"})
    with pytest.raises(InputError, match="Rename the file"):
        load_study([write_config(tmp_path, {"f": analysis})])


def test_too_many_covariates_are_counted(tmp_path):
    series = {"file": "a.csv", "column": "x"}
    stage = {"survivors": series, "covariates": dict.fromkeys("abcdefghi", series)}
    analysis = {"method": "stage_survival", "start": series, "stages": {"a": stage}}
    with pytest.raises(InputError, match="9 covariates is past the limit of 8"):
        load_study([write_config(tmp_path, {"c": analysis})])


@pytest.mark.parametrize("line", ["study:\xa0s", "\u2003study: s"])
def test_a_space_that_is_none_is_named_with_its_line(tmp_path, line):
    (tmp_path / "c.yaml").write_text(f"# a: \xa0\n{line}\n  title: t\nanalyses: 1\n", "utf-8")
    with pytest.raises(InputError, match=r"line 2: it has a.* space where"):
        load_study([tmp_path / "c.yaml"])


def test_another_studys_file_of_the_same_name_is_not_read(tmp_path, monkeypatch):
    (tmp_path / "other").mkdir()
    config = write_config(tmp_path / "other", {"f": small_forecast(tmp_path / "other")})
    small_forecast(tmp_path)
    monkeypatch.chdir(tmp_path)
    assert load_study([config]).name == "s"
    (tmp_path / "stock.csv").write_text("year,x\n")
    with pytest.raises(InputError, match="both in the working folder and beside the config"):
        load_study([config])


def test_the_api_replaces_no_file_of_the_users(tmp_path):
    (tmp_path / "forecast.json").write_text('{"my": "own work"}')
    with pytest.raises(InputError, match="not written by yearclass"):
        api.forecast(tmp_path)
    assert (tmp_path / "forecast.json").read_text() == '{"my": "own work"}'


def test_a_name_with_a_slash_is_shown_as_typed():
    names = names_in({"covariates": {"start": {"kg/tow": {}, "a: </td>": {}}}})
    assert cell("quantity", "shock_sd/kg/tow", names) == "shock SD: kg/tow"
    assert cell("quantity", "effect/start/a: </td>", names) == "effect: start: a: </td>"


def test_yaml_means_what_users_expect(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("analyses:\n  NO:\n    method: buffering\n    beta: [1e-1]\n")
    study = load_study([path])
    assert (study.name, list(study.analyses)) == ("mine", ["NO"])
    assert study.analyses["NO"]["beta"] == [0.1]
    path.write_text("seed: 1\nseed: 2\n")
    with pytest.raises(InputError, match="line 2: 'seed' is repeated"):
        load_study([path])


def test_the_quick_study_is_the_example_with_less_work():
    example, quick = load_study([]), load_study([ROOT / "config/quick.yaml"])
    assert list(quick.analyses) == list(example.analyses)
    assert (example.preview, quick.preview, quick.simulated) == (False, True, True)
    draws = [study.analyses["cod_life_cycle"]["sampler"]["draws"] for study in (quick, example)]
    assert draws[0] < draws[1]


def test_a_step_watches_the_code_it_uses_and_no_other():
    names = {
        str(path.relative_to(PACKAGE))
        for path in script_files("forecast/fit_arimax.py")
        if PACKAGE in path.parents
    }
    assert {"stats/ar_regression.py", "stats/spline.py"} <= names
    assert not {"methods/forecast/figures.py", "figures/style.py", "io/recipes/sources.py"} & names
    assert {path.name for path in stan_files("interactions")} == {
        "interactions.stan",
        "regional_regression.stan",
    }


def test_imports_keep_to_the_form_that_is_watched():
    for path in [*PACKAGE.rglob("*.py"), *SCRIPTS.rglob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                assert not any(
                    alias.name.startswith(("yearclass", "snakemake")) for alias in node.names
                ), path
            elif isinstance(node, ast.ImportFrom):
                top, *rest = (node.module or "").split(".")
                assert not node.level, path
                assert top != "snakemake" or path.name == "snakemake_internals.py", path
                if top == "yearclass" and rest:
                    assert PACKAGE.joinpath(*rest).with_suffix(".py").is_file(), path
                    # Only `for_each` runs a whole analysis in one job.
                    whole = rest[-1] == "analysis" and path.parent.parent == SCRIPTS
                    assert not whole or path.stem in ("prepare_stocks", "fit_stocks"), path


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title: 2024-02-30\n", "line 1: 2024-02-30 is not a possible date"),
        ("a: &a [*a]\n", "aliases"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)),
            "aliases",
        ),
    ],
)
def test_yaml_that_would_crash_or_hang_snakemake_is_refused(tmp_path, text, message):
    (tmp_path / "other.yaml").write_text(text)
    assert message in yearclass(tmp_path, "run", "--configfile", "other.yaml", succeed=False)


def test_text_from_the_command_line_gets_its_type():
    study = load_study(
        [], {"preview": "true", "title": "true", "analyses": {"buffering": {"batches": "3"}}}
    )
    assert (study.preview, study.title, study.analyses["buffering"]["batches"]) == (True, "true", 3)


def test_windows_is_sent_to_wsl(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="wsl --install"):
        workflow_command([])


def test_every_rule_has_a_name_a_docstring_and_a_script_of_its_own():
    text = "".join(path.read_text() for path in (ROOT / "workflow/rules").glob("*.smk"))
    assert len(re.findall(r'rule \w+:\n +"""', text)) == len(re.findall(r"(?m)^ *rule\b", text))
    named = re.findall(r' "\.\./scripts/(.*)"', text)
    named.remove("{params.method}/figures.py")  # one figure alone, by its method's own script
    # Each of the rest is a pattern, which may stand for several methods' scripts.
    patterns = [re.sub(r"\{.*\}", "*", name) for name in named]
    found = [path for pattern in patterns for path in SCRIPTS.glob(pattern)]
    assert all(any(SCRIPTS.glob(pattern)) for pattern in patterns)
    assert sorted(found) == sorted(SCRIPTS.glob("*/*.py"))


@pytest.mark.parametrize("method", ["cohorts", "recruitment"])
def test_editing_a_figure_refits_no_stock(method):
    watched = module_files(f"methods.{method}.analysis")
    assert PACKAGE / f"methods/{method}/verdicts.py" in watched
    assert [path for path in watched if "figures" in (path.stem, path.parent.name)] == []
