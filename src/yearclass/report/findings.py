"""What an analysis has to say, in the form that the report reads."""

from dataclasses import asdict, dataclass, field

from yearclass.study.job import Job


@dataclass(frozen=True)
class Findings:
    question: str
    answer: list[str]
    tables: dict[str, str]
    """Captions by table name, in the order shown."""
    checks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unconverged: list[str] = field(default_factory=list)

    def save(self, job: Job) -> None:
        job.write_json("findings.json", asdict(self))


def join_words(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def interval(estimate: float, lower: float, upper: float, style: str = ".3g") -> str:
    return f"{estimate:{style}} (95% interval {lower:{style}} to {upper:{style}})"


def caution(converged: bool) -> str:
    """The flag that follows any sentence quoting a fit that failed the convergence check."""
    return "" if converged else " [NOT CONVERGED]"
