"""What a method tells the report about itself. Each method's `outline.py` makes one, and it is
saved with the findings, so that the report reads data alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from yearclass.claims.references import Reference
from yearclass.claims.saved import Saved

FIRST_YEAR, JUVENILES, ADULTS = "First year", "Juveniles", "Adults"
UNPLACED = "Spawning to recruitment, stage unknown"
PHASES = (FIRST_YEAR, JUVENILES, UNPLACED, ADULTS)


class Place(NamedTuple):
    """Where in life a claim's driver acts."""

    phase: str
    driver: str
    """Empty for a claim about no driver, which the headline speaks for."""
    step: str = ""
    is_cause: bool = True
    """False for what only foretells a class's strength."""


class Trace(NamedTuple):
    """A positive series, for a light picture."""

    title: str
    axis: str
    values: Mapping[int, float]
    """By year, as a line."""
    intervals: Mapping[int, tuple[float, float, float]]
    """By year: an estimate with its 95% limits."""


class Glance(NamedTuple):
    """A stock's line in an index, and the pictures on its light page."""

    advice: str
    relative: float | None
    """The advice over the recent mean."""
    traces: list[Trace]
    """The first goes into the index."""
    size: float | None = None
    """What the index sorts the advice by."""


class Outcome(NamedTuple):
    value: float
    is_provisional: bool


class Requested(NamedTuple):
    caption: str
    tables: Mapping[str, str]
    """Their captions, by name."""
    rests_on: str
    """The fit, within the analysis's folder."""


@dataclass(frozen=True)
class Outline:
    methods: str
    """A paragraph for a paper, from the analysis's settings."""
    references: list[Reference]
    key_figures: list[str]
    places: dict[str, Place] = field(default_factory=dict)
    """By claim."""
    phases: dict[str, str] = field(default_factory=dict)
    """By stage, for a method whose table `stages` gives each a share."""
    check_figures: Sequence[str] = ()
    terms: Mapping[str, str] = field(default_factory=dict)
    """The words for the method's own names in its tables."""
    names: Mapping[str, str] = field(default_factory=dict)
    """The same for the study's own short names, such as a region's, in any column."""
    paper: Reference | None = None
    """What 'the paper' means in its findings and captions."""
    symbols: str = ""
    """A sentence that explains those in its findings, figures and tables."""
    on_request: Mapping[str, Requested] = field(default_factory=dict)
    """By target, whose figure has the same name."""
    has_claims: bool = True
    key_tables: Sequence[str] = ()
    """Those that stand beside the answer."""
    front_tables: Mapping[str, str] = field(default_factory=dict)
    """Small ones for the first screen and the workbook, with the names of their sheets."""
    headings: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By table: the words for columns whose names mean something of their own there."""
    outcomes: Mapping[int, Outcome] = field(default_factory=dict)
    """By year: what an earlier assessment's table `advice` is judged against."""
    glance: Glance | None = None
    gives_way: Sequence[str] = ()
    """The figures and tables of a forecast that the page leaves out, because the study has
    another of the same stock."""
    per_billion: tuple[str, ...] = ()
    """How the names begin of the quantities that are saved per fish, and quoted per billion."""
    sign_reversed: tuple[str, ...] = ()
    """The same for those that are saved as the paper's effects on mortality, and quoted as effects
    on survival."""

    @classmethod
    def restore(cls, saved: Mapping[str, Any]) -> Self:
        """From JSON, which keeps each named tuple as a list, and each year as text."""
        restored = {
            "references": [Reference(*parts) for parts in saved["references"]],
            "places": {claim: Place(*parts) for claim, parts in saved["places"].items()},
            "paper": Reference(*saved["paper"]) if saved["paper"] else None,
            "on_request": {name: Requested(*parts) for name, parts in saved["on_request"].items()},
            "outcomes": {int(year): Outcome(*parts) for year, parts in saved["outcomes"].items()},
            "glance": _restored_glance(*saved["glance"]) if saved["glance"] else None,
            "per_billion": tuple(saved["per_billion"]),
            "sign_reversed": tuple(saved["sign_reversed"]),
        }
        return cls(**{**saved, **restored})


def _restored_glance(
    advice: str, relative: float | None, traces: list[Any], size: float | None
) -> Glance:
    def by_year(values: Mapping[str, Any]) -> dict[int, Any]:
        return {int(year): value for year, value in values.items()}

    own = [Trace(title, axis, by_year(line), by_year(bars)) for title, axis, line, bars in traces]
    return Glance(advice, relative, own, size)


def sampling_words(saved: Saved) -> str:
    sampler, engine = saved.settings["sampler"], saved.provenance["engine"]
    return (
        f"Posteriors were sampled with Stan's no-U-turn sampler ({engine}; Carpenter et al. 2017), "
        f"in {sampler['chains']} chains of at least {sampler['draws']:,} draws after warm-up. "
        f"{convergence_words(saved)}"
    )


def convergence_words(saved: Saved) -> str:
    passed = [row["converged"] == "True" for row in saved.table("convergence")]
    return (
        "Convergence was judged by R-hat ≤ 1.01, effective sample sizes ≥ 400 (Vehtari et al. "
        f"2021) and no divergent transition, which {sum(passed)} of {len(passed)} fits met."
    )


def zeros_words(saved: Saved) -> str:
    """Only if there were any."""
    notes = " ".join(saved.noticed["notes"])
    if "was added to every value" in notes:
        return (
            f"In series with a zero, {saved.settings['zeros']:g} was added to every value, except "
            "in the tests, which left the zeros out."
        )
    if "below the least that can be seen" in notes:
        return "Zero counts were treated as censored, below the least value that could be seen."
    return "Zeros were treated as missing." if "are treated as missing" in notes else ""


def limits(row: Mapping[str, str], estimate: str = "estimate") -> tuple[float, float, float]:
    return float(row[estimate]), float(row["lower"]), float(row["upper"])


def paragraph(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
