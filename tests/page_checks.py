"""What a reader of one stock's page should find, on a screen, on a phone and on paper."""

import base64
import subprocess
import tempfile
from pathlib import Path

import openpyxl

from tests.browser import browser_page, firefox


def printed_pages(pdf):
    text = subprocess.run(
        ["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")]


def check_paper(pdf):
    first, *rest = printed_pages(pdf)
    assert all(words in first for words in ("median forecast", "MSY approach", "How far to trust"))
    assert "Bayesian average" in " ".join(rest)  # the methods, which are folded on a screen


def check_one_stocks_page(path):
    with browser_page(1366, 720) as page:
        page.goto(path.as_uri())
        assert len(page.inner_text("body").split()) <= 1000
        for shown in ("nav img", "nav table"):
            box = page.locator(shown).first.bounding_box()
            assert box["y"] + box["height"] < 720
        check_paper(page.pdf(format="A4"))
        with page.expect_download() as download:
            page.get_by_role("link", name="advice.xlsx").click()
        book = openpyxl.load_workbook(download.value.path().open("rb"))
        assert book.sheetnames == ["Recruits", "Catch options"]
        assert book.active["B1"].value == "Median recruits" and book.active["B2"].data_type == "n"
        figure = page.locator("button.zoom").first
        for close in (lambda: page.keyboard.press("Escape"), page.locator("dialog button").click):
            figure.click()
            assert page.locator("dialog img").is_visible()
            close()
            assert figure.evaluate("button => button === document.activeElement")
        page.set_viewport_size({"width": 375, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        assert "at age 1 (thousands)" in page.locator("nav th").nth(1).inner_text()
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile,
        firefox(Path(profile)) as send,
    ):
        send("Navigate", url=path.as_uri())
        count = "return document.body.innerText.length"
        folded = send("ExecuteScript", script=count, args=[])
        check_paper(base64.b64decode(send("Print")))
        assert send("ExecuteScript", script=count, args=[]) == folded
        click = "document.querySelector('section summary').click();"
        assert send("ExecuteScript", script=click + count, args=[]) > folded
