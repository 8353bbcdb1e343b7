"""The Python interface without a folder, and its signatures."""

import dataclasses
import inspect
import runpy
import subprocess

import matplotlib
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

from tests.helpers import EXAMPLE
from yearclass import api
from yearclass.bundle import ROOT
from yearclass.methods.adult_survival.spike_slab import SpikeSlab
from yearclass.methods.forecast import analysis
from yearclass.methods.interactions.settings import Prior
from yearclass.stats.chain.options import Model as ChainModel
from yearclass.study.schema import methods, schemas

STOCK = pd.read_csv(EXAMPLE / "forecast/stock.csv", comment="#", index_col="year")
SERIES = {
    "recruits": STOCK.age4_recruits,
    "juveniles": STOCK.age1_index,
    "predator": {"file": STOCK, "column": "flounder_tonnes"},
}


def refuse(*arguments, **options):
    raise AssertionError("this was not asked for")


def test_it_starts_nothing_writes_nothing_and_does_only_what_is_asked(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(subprocess, "run", refuse)
    for step in ("fit", "bootstrap", "look_back"):
        monkeypatch.setattr(analysis, step, refuse)
    style = dict(matplotlib.rcParams)
    result = api.forecast(**SERIES, simulated=True)
    assert "forecasts" in result.tables and "forecast" in result.figures
    assert set(result.tables["verdicts"].label) == {"simulated data"}
    figure = result.figures["series"]
    assert isinstance(figure, Figure)
    assert "SIMULATED DATA" in [text.get_text() for text in figure.findobj(Text)]
    assert figure._repr_png_().startswith(b"\x89PNG") and dict(matplotlib.rcParams) == style
    assert not list(tmp_path.iterdir()) and capfd.readouterr().out == ""
    with pytest.raises(KeyError, match="Did you mean 'verdicts'"):
        result.tables["verdict"]


def test_a_notebook_shows_the_answer_with_its_stamps_and_names_as_text():
    named = {"<b>wind</b>": STOCK.wind_spring}
    result = api.forecast(**SERIES, covariates=named, first_fit_years=22, preview=True)
    page = result._repr_html_()
    assert page.startswith("<p>Preview.</p>") and "median forecast" in page
    assert "&lt;b&gt;wind" in page and "<b>" not in page and isinstance(result, api.Result)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (SERIES | {"yeras": (1981, 2003)}, "Did you mean 'years'"),
        ({"recruits": STOCK.age4_recruits}, "add `juveniles`"),
        (SERIES | {"recruits": -STOCK.age4_recruits}, "the table at recruits, line"),
    ],
)
def test_a_mistake_shows_at_the_call(settings, message):
    with pytest.raises(api.InputError, match=message):
        api.forecast(**settings)


def test_the_functions_are_those_that_the_schemas_give(capsys):
    runpy.run_path(str(ROOT / "scripts/write_api.py"), run_name="__main__")
    assert capsys.readouterr().out == (ROOT / "src/yearclass/api/functions.py").read_text()


@pytest.mark.parametrize("method", methods())
def test_every_setting_is_a_documented_parameter_and_a_preview_keeps_its_default(method):
    function = getattr(api, method)
    parameters = inspect.signature(function).parameters
    for name, rule in schemas()[method]["properties"].items():
        if name != "method":
            assert f" {name}: " in function.__doc__
            assert "x-preview" not in rule or repr(parameters[name].default) == "<default>"


@pytest.mark.parametrize(
    ("kind", "path"),
    [
        (Prior, ["interactions"]),
        (SpikeSlab, ["adult_survival"]),
        (ChainModel, ["cohorts"]),
    ],
)
def test_a_default_in_the_library_is_the_schemas(kind, path):
    rules = schemas()[path[0]]["properties"]
    rules = rules[path[1]]["properties"] if path[1:] else rules
    for name, value in vars(kind()).items():
        if not dataclasses.is_dataclass(value):
            assert (list(value) if isinstance(value, tuple) else value) == rules[name].get(
                "default"
            )
