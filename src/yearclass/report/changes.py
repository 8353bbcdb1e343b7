"""What has changed since the assessment that `yearclass update` replaced."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from yearclass.claims.digits import number
from yearclass.claims.outline import Outcome, limits
from yearclass.claims.saved import Saved
from yearclass.format_1 import open_results
from yearclass.io.writing.atomic import read_json

PREVIOUS = Path("previous")
CHANGES = "changes.json"
"""Written last, so it marks an update as finished."""
_UNFOLDED = 3


def finished_updates() -> list[int]:
    names = (path.parent.name for path in PREVIOUS.glob(f"*/{CHANGES}"))
    return [int(name) for name in names if name.isdecimal()]


def last_update(study: str) -> str | None:
    """The folder that holds the study as it was."""
    kept = PREVIOUS / str(max(finished_updates(), default=0))
    is_own = (kept / CHANGES).exists() and read_json(kept / CHANGES)["study"] == study
    return str(kept) if is_own else None


def changes(kept: Path, folder: Path, analyses: list[str]) -> dict[str, list[str]]:
    record, answers = read_json(kept / CHANGES), []
    for name in analyses:
        before = kept / "results" / record["study"] / name
        if (before / "provenance.json").exists():
            (old, _), (new, outline) = open_results(before), open_results(folder / name)
            if old.provenance["method"] == new.provenance["method"]:
                title = new.settings.get("title", name)
                marks = "".join(f" (then: {label})" for label in old.provenance["labels"])
                said = [*_forecasts(old, outline.outcomes), *_verdicts(old, new)]
                answers += [f"{title}{marks}: {words}" for words in said]
    catches = [words for words in record["data"] if words.startswith("The advised catch")]
    every = [*catches, *answers, *(words for words in record["data"] if words not in catches)]
    return {"first": every[:_UNFOLDED], "rest": every[_UNFOLDED:]}


def _forecasts(old: Saved, outcomes: Mapping[int, Outcome]) -> Iterator[str]:
    """How the last assessment's advice did."""
    for row in old.table("advice"):
        if row["model"] != old.provenance["method"] or int(row["year"]) not in outcomes:
            continue
        (median, lower, upper), now = limits(row), outcomes[int(row["year"])]
        side = "below" if now.value < lower else "above" if now.value > upper else "within"
        unit = f", in {row['unit']}" if row["unit"] else ""
        has = "provisionally has" if now.is_provisional else "has"
        yield (
            f"the recruits of {row['year']} were forecast at a median of {number(median)} "
            f"(95% interval {number(lower)} to {number(upper)}){unit}. The new assessment {has} "
            f"{number(now.value)}, {side} that interval."
        )


def _verdicts(old: Saved, new: Saved) -> Iterator[str]:
    before = {row["claim"]: row["verdict"] for row in old.verdicts}
    shared = [row for row in new.verdicts if row["claim"] in before]
    moved = [row for row in shared if before[row["claim"]] != row["verdict"]]
    for row in moved:
        yield f"that {row['statement']} was {before[row['claim']]}, and is now {row['verdict']}."
    if shared and not moved:
        yield "no verdict has moved."
