import re

from scripts.write_config_reference import config_reference
from yearclass.bundle import ROOT


def test_the_config_reference_is_current():
    assert (ROOT / "docs/config.md").read_text() == config_reference()


def test_every_link_leads_somewhere():
    for page in [*ROOT.glob("*.md"), ROOT / "config/README.md", *ROOT.glob("docs/**/*.md")]:
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / link).exists(), f"{page}: {link}"
