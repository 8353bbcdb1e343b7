"""The manual as a site: `make docs`. Its pages are the repository's own Markdown files."""

import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx

project = html_title = "yearclass"
extensions = ["myst_parser"]
root_doc = "README"
include_patterns = [
    "README.md",
    "CHANGELOG.md",
    "CONTRIBUTING.md",
    "config/README.md",
    "docs/**.md",
]
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
html_theme = "furo"
html_static_path, html_css_files = ["maths.css"], ["maths.css"]
html_math_renderer = "mathml"
html_show_copyright = html_copy_source = smartquotes = False
highlight_language = "none"


def _add_contents(app: Sphinx, name: str, source: list[str]) -> None:
    """The sidebar follows the README's tables, so a page that they lack is an error."""
    if name != root_doc:
        return
    for caption, heading in (("Manual", "Manual"), ("Methods", "Which method")):
        section = source[0].split(f"\n## {heading}\n")[1].split("\n## ")[0]
        pages = re.findall(r"^\|.*?\]\(([^)#]+)\.md\)", section, re.MULTILINE)
        source[0] += "\n".join(
            ["\n```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```\n"]
        )


def _as_mathml(writer: Any, node: nodes.Element) -> None:
    """Browsers draw it with no script, so the equations show offline too."""
    is_block = isinstance(node, nodes.math_block)
    maths = convert(node.astext(), display="block" if is_block else "inline")
    writer.body.append(f'<div class="math-wrapper"><p>{maths}</p></div>' if is_block else maths)
    raise nodes.SkipNode


def _add_front_page(app: Sphinx, error: Exception | None) -> None:
    if not error:
        shutil.copyfile(Path(app.outdir, "README.html"), Path(app.outdir, "index.html"))


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_as_mathml, None), (_as_mathml, None))
    app.connect("source-read", _add_contents)
    app.connect("build-finished", _add_front_page)
