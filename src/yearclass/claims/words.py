"""The tables' names and numbers, and the sentences' settings, as a reader would write them."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from markupsafe import Markup, escape

from yearclass.claims.digits import DIGITS, number

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_POWER = re.compile(r"(?<![\w.-])(-?\d(?:\.\d+)?)e([+-])0*(\d{1,3})(?![\w-]|\.\w)")
_SETTING = re.compile(r"`([\w:.,\[\]{} -]+)`")
# A hyphen that stands for a minus, outside any setting.
_HYPHEN = re.compile(r"(`[^`]*`)|(?<=[ (])-(?=\d)")
# The columns that hold names from the code. Any other cell may be a user's text.
_CODED = ("model", "quantity", "parameter", "slowest", "claim", "covariate", "statistic")
_SEPARATOR = "/|: "
_TERMS = {
    "aic": "AIC",
    "beta": "β",
    "bulk_ess": "bulk ESS",
    "crps": "CRPS",
    "cv": "CV",
    "delta_aic": "ΔAIC",
    "edf": "degrees of freedom",
    "gamma": "γ",
    "gcv": "GCV",
    "lower": "lower 95%",
    "high_pareto_k": "observations with a high Pareto k",
    "mc_error": "Monte Carlo error",
    "p_value": "P",
    "phi": "φ",
    "r2": "R²",
    "rct3": "RCT3",
    "rhat": "R-hat",
    "rmse": "root-mean-square error",
    "sd": "SD",
    "se": "standard error",
    "shapiro_wilk_p": "Shapiro–Wilk P",
    "sigma": "σ",
    "slowest": "slowest to mix",
    "ssb": "spawning biomass",
    "tail_ess": "tail ESS",
    "upper": "upper 95%",
}
_WORDS = {"sd": "SD", "cv": "CV", "p": "P", "f": "F", "rmse": "RMSE"}


def term(name: str, terms: Mapping[str, str] | None = None) -> str:
    """`terms` are the method's own."""
    known = {**_TERMS, **(terms or {})}
    if name in known or not re.fullmatch(r"[a-z0-9_]+", name):
        return known.get(name, name)
    words = name.replace("zero_group", "0-group").split("_")
    return " ".join(_WORDS.get(word, word) for word in words) if len(words) > 1 else name


def _power(found: re.Match[str]) -> str:
    exponent = f"{found[2].strip('+')}{found[3]}".translate(_SUPERSCRIPTS)
    return f"{found[1]} × 10{exponent}"


def prose(sentence: str) -> Markup:
    """Escaped, with powers of ten written out and `settings` set as code."""
    text = _POWER.sub(lambda found: f'<span class="whole">{_power(found)}</span>', escape(sentence))
    text = _HYPHEN.sub(lambda found: found[1] or "−", text)
    return Markup(_SETTING.sub(r"<code>\1</code>", text))


def names_in(settings: Any) -> set[str]:
    """The user's names that hold a separator, and so must not be taken apart."""
    if isinstance(settings, dict):
        own = [*settings, settings.get("stage")]
        found = {name for name in own if isinstance(name, str) and re.search(_SEPARATOR, name)}
        return found.union(*map(names_in, settings.values()))
    return set()


def _parts(text: str, names: Collection[str]) -> list[str]:
    whole = [re.escape(name) for name in sorted(names, key=len, reverse=True)]
    return re.findall(f"((?:{'|'.join([*whole, f'(?!{_SEPARATOR}).'])})+)(?:{_SEPARATOR})?", text)


def cell(
    column: str, text: str, names: Collection[str] = (), terms: Mapping[str, str] | None = None
) -> str:
    if text in ("True", "False"):
        return "yes" if text == "True" else "no"
    if column in _CODED:
        return ": ".join(term(part, terms) for part in _parts(text, names))
    if not re.fullmatch(r"-?(\d+(\.\d+)?(e[+-]?\d+)?|inf)", text) or re.fullmatch(
        r"\d{1,4}|0\d+", text
    ):
        return text
    value = float(text)
    if (column == "p_value" or column.endswith("_p")) and value < 0.001:
        return "< 0.001"
    if 1e-4 <= abs(value) < 1e12 or not value:
        return number(value)
    return _POWER.sub(_power, f"{value:.{DIGITS}g}").replace("-", "−").replace("inf", "∞")
