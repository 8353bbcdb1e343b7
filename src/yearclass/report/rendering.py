"""The pages' templates."""

from functools import cache
from pathlib import Path
from typing import Any

from yearclass import __version__
from yearclass.claims.digits import number
from yearclass.claims.words import prose

TEMPLATES = Path(__file__).with_name("templates")


@cache
def _environment(depth: int) -> Any:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    pages = Environment(
        autoescape=True, undefined=StrictUndefined, loader=FileSystemLoader(TEMPLATES)
    )
    pages.filters["prose"] = prose
    pages.filters["number"] = number
    pages.globals["root"] = "../" * depth or "./"
    pages.globals["version"] = __version__
    return pages


def render(template: str, depth: int = 0, /, **values: Any) -> str:
    """`depth` is how many folders below the study's the page lies."""
    return str(_environment(depth).get_template(template).render(**values))
