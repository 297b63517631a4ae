"""Draws the README's and the walk-through's pictures: `python -m docs.make_pictures`.

Needs the test extra, CalculiX, Chromium and poppler's pdftoppm.
"""

import shutil
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from docs.axes_picture import axes_figure
from docs.manual import walk_through

IMAGES = Path(__file__).resolve().with_name("images")
COPIED = {
    "yard-wall.png": "wall/drawings/side-wall.png",
    "walk-wall.png": "results/drawings/wall-y0.png",
    "walk-iterations.png": "final/iterations.png",
}


def _stiffopt(*arguments: str) -> str:
    command = [sys.executable, "-m", "stiffopt", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def _pages_abreast(pdf: str, *phrases: str) -> Image.Image:
    """The first page with each phrase."""
    texts = [page.extract_text() for page in PdfReader(pdf).pages]
    pages = []
    for phrase in phrases:
        number = str(next(n for n, text in enumerate(texts, start=1) if phrase in text))
        chosen = "-f", number, "-l", number, "-singlefile"
        subprocess.run(["pdftoppm", "-png", "-r", "70", *chosen, pdf, number], check=True)
        pages.append(Image.open(f"{number}.png"))
    gap = 8
    size = sum(page.width + gap for page in pages) + gap, max(p.height for p in pages) + 2 * gap
    sheet, left = Image.new("RGB", size, "#c8ccd0"), gap
    for page in pages:
        sheet.paste(page, (left, gap))
        left += page.width + gap
    return sheet


def main() -> None:
    axes_figure().savefig(IMAGES / "axes.png", dpi=100, bbox_inches="tight")
    with TemporaryDirectory() as folder, chdir(folder), sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        print(*walk_through(_stiffopt, page), sep="\n")
        page.screenshot(path=IMAGES / "review.png")
        _stiffopt("optimize", "example:yard-wall", "--out", "wall")
        for name, file in COPIED.items():
            shutil.copy(file, IMAGES / name)
        report = _pages_abreast(
            "report/report.pdf", "Module M10", "Seen looking towards +Y", "(7.16)"
        )
        report.save(IMAGES / "walk-report.png")


if __name__ == "__main__":
    main()
