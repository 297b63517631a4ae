"""Opens review pages in headless Chromium, and works them as an engineer would."""

import pandas as pd
import pytest

import stiffopt


class Review:
    def __init__(self, page, folder):
        self.page, self.folder = page, folder

    def open(self, file):
        self.page.goto(file.as_uri())
        self.page.wait_for_selector("#not-started", state="detached")
        return self

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector("#not-started", state="detached")

    def drawn(self, name):
        return self.page.locator(f'#drawing [data-panel="{name}"]')

    def click_panel(self, name, **options):
        self.drawn(name).click(**options)

    def is_dashed(self, name):
        return self.drawn(name).locator(".stiffeners").get_attribute("stroke-dasharray") is not None

    def text(self, selector):
        return self.page.locator(selector).text_content()

    def number(self, selector):
        return float(self.text(selector).split()[0].replace(",", ""))

    def column(self, table, position):
        cells = self.page.locator(f"{table} tbody td:nth-child({position})")
        return [text.strip() for text in cells.all_text_contents()]

    def find(self, name):
        self.page.fill("#search", name)
        self.page.press("#search", "Enter")

    def wall_on_show(self):
        return self.page.input_value("#wall-choice")

    def click_overview(self, across=0.5, down=0.5, **options):
        """At these shares of its width and height. Returns the heading of what is then selected."""
        self.page.wait_for_selector("#overview-stage:not([aria-busy=true])")
        stage = self.page.locator("#overview-stage")
        box = stage.bounding_box()
        stage.click(position={"x": across * box["width"], "y": down * box["height"]}, **options)
        return self.text("#selected-heading h2") if self.page.is_visible("#selected") else None

    def use(self, position):
        """Chooses the layout at this place in the list, and returns its description."""
        layout = self.column("#offers", 1)[position]
        self.page.locator("#offers tbody button").nth(position).click()
        return layout

    def download(self, button):
        with self.page.expect_download() as started:
            self.page.click(button)
        file = self.folder / started.value.suggested_filename
        started.value.save_as(file)
        return file

    def layouts(self):
        file = self.download("#download-csv")
        return pd.read_csv(file, dtype={"panel": str}).set_index("panel")


@pytest.fixture
def review(chromium, tmp_path):
    """A fresh profile, offline. A script error, or a request for anything, fails the test."""
    context = chromium.new_context(viewport={"width": 1440, "height": 900}, offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on(
        "request",
        lambda sent: (
            sent.is_navigation_request()
            or sent.url.startswith(("blob:", "data:"))
            or faults.append(sent.url)
        ),
    )
    yield Review(page, tmp_path)
    context.close()
    assert faults == []


@pytest.fixture(scope="session")
def side_wall(tmp_path_factory):
    """The folder of results."""
    folder = tmp_path_factory.mktemp("side-wall")
    stiffopt.optimize("example:side-wall", out=folder)
    return folder


@pytest.fixture
def wall(review, side_wall):
    return review.open(side_wall / "review.html")
