"""What an analysis has to say, in the form that the report reads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from yearclass.stats.convergence import LEAST_ESS, MOST_RHAT

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Findings:
    question: str
    answer: list[str]
    tables: dict[str, str]
    """Captions by table name, in the order shown."""
    checks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unconverged: list[str] = field(default_factory=list)
    paper: list[str] = field(default_factory=list)
    """What the paper's own procedure gives. It makes no claim: only the verdicts do."""
    headline: str | None = None
    """For the first screen. If absent, the verdicts make one."""
    without_support: str | None = None
    """The headline if no claim is supported."""
    forecast: list[str] = field(default_factory=list)
    """The sentences of the answer that give a forecast, for which another analysis's may stand."""
    trust: str = ""
    """For the first screen: how far the headline can be trusted."""
    brief: list[str] = field(default_factory=list)
    """What the page says unfolded. If empty, that is the answer's first paragraph."""


VERDICTS_CAPTION = (
    "The verdicts. Detectable is the size of effect that these data would show four times in five."
)


class PaperTest(NamedTuple):
    subject: str
    found: bool
    too_ready: str
    """Why it can find this where the verdict does not."""
    too_slow: str
    """Why it can miss this where the verdict supports it."""


def disagreements(verdicts: "pd.DataFrame", paper: Mapping[str, PaperTest]) -> list[str]:
    """A sentence for each claim on which the paper's test and ours differ."""
    sentences = []
    for row in verdicts[verdicts.converged.astype(bool)].itertuples():
        test = paper.get(row.claim)
        if test and test.found and row.verdict != "supported":
            sentences.append(f"Only the paper's test finds {test.subject}: {test.too_ready}.")
        elif test and not test.found and row.verdict == "supported":
            sentences.append(f"The paper's test misses {test.subject}: {test.too_slow}.")
    return sentences


def join_words(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def join_few(words: list[str], most: int) -> str:
    """The first of them, and how many more there are. A single one more is named."""
    more = len(words) - most
    return join_words([*words[:most], f"{more} more"] if more > 1 else words)


def ages_words(ages: Iterable[int]) -> str:
    """Such as "age 1" or "ages 3 and 4"; empty if there are none."""
    listed = [str(age) for age in sorted(ages)]
    return f"age{'s' * (len(listed) > 1)} {join_words(listed)}" if listed else ""


def capitalised(words: str) -> str:
    """Unlike `str.capitalize`, it keeps the other capitals, as in "spring SST"."""
    return words[:1].upper() + words[1:]


def spoken(name: str) -> str:
    """A column's heading as it stands in a sentence."""
    return " ".join(name.replace("_", " ").split()) or name


def log_of(name: str) -> str:
    """The user may have named a logged series for its log already."""
    return name if name.lower().startswith(("log ", "log_", "ln ", "ln_")) else f"log {name}"


def interval(values: Any, style: str = ".3g") -> str:
    """A row's estimate, lower and upper in words."""
    estimate, lower, upper = (values[name] for name in ("estimate", "lower", "upper"))
    return f"{estimate:{style}} (95% interval {lower:{style}} to {upper:{style}})"


def convergence_check(fits: "pd.DataFrame") -> tuple[str, list[str]]:
    """A sentence on the convergence table, and the fits that failed."""
    sentence = (
        f"{fits.converged.sum()} of {len(fits)} fits pass the convergence check (R-hat ≤ "
        f"{MOST_RHAT}, bulk and tail ESS ≥ {LEAST_ESS}, no divergence), and {fits.retried.sum()} "
        f"needed a retry. The largest R-hat is {fits.rhat.max():.3f} and the smallest ESS "
        f"{min(fits.bulk_ess.min(), fits.tail_ess.min()):.0f}."
    )
    return sentence, list(fits.model[~fits.converged.astype(bool)])


def caution(converged: bool) -> str:
    """The flag that follows any sentence quoting a fit that failed the convergence check."""
    return "" if converged else " [NOT CONVERGED]"
