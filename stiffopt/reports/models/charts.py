"""Scales, graphs and colour maps on a `Page`."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator
from PIL import Image

from checks.arrays import Floats, floats
from stiffopt.reports.models.page import INK, TITLE, Page, Pixels, width_of

_GRID, _SMALL, _SPARE = "#ebebeb", 11, 0.05
_LEAST_APART = (55, 28)  # of the numbers on each scale, in pixels


class Frame(NamedTuple):
    """A rectangle of the page, and the values at its lower left and upper right."""

    page: Page
    left: int
    bottom: int
    size: tuple[int, int]
    low: Floats
    high: Floats

    def place(self, points: Floats) -> Floats:
        """Of (..., 2)."""
        pixels = (points - self.low) / (self.high - self.low) * self.size
        return floats(pixels * [1, -1] + [self.left, self.bottom])

    def ticks(self, axis: int) -> Iterator[tuple[int, str]]:
        """Each one's column or row of the page, and its number."""
        low, high = self.low[axis], self.high[axis]
        most = min(9, max(1, self.size[axis] // _LEAST_APART[axis]))
        values = floats(MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
        values = values.round(9) + 0.0
        values = values[(values >= low) & (values <= high)]
        decimals = next(k for k in range(10) if (values.round(k) == values).all())
        for value, at in zip(values, self.place(values[:, None])[:, axis].tolist(), strict=True):
            yield round(at) - axis, f"{value:.{decimals}f}".replace("-", "−")

    def scale_below(self, title: str = "") -> None:
        for x, name in self.ticks(0):
            self.page.draw.line((x, self.bottom, x, self.bottom + 4), INK)
            self.page.write(name, x, self.bottom + 16)
        self.page.write(title, self.left + self.size[0] / 2, self.bottom + 36)

    def scale_beside(self, title: str = "") -> None:
        ticks = list(self.ticks(1))
        for y, name in ticks:
            self.page.draw.line((self.left - 5, y, self.left - 1, y), INK)
            self.page.write(name, self.left - 7 - width_of(name) / 2, y)
        x = self.left - 18 - max((width_of(name) for _, name in ticks), default=0)
        middle = max(self.bottom - self.size[1] / 2, width_of(title) / 2)
        self.page.write(title, x, middle, turned=True)

    def border(self, title: str = "") -> None:
        (width, height), bottom = self.size, self.bottom - 1
        self.page.draw.rectangle((self.left, bottom - height, self.left + width, bottom), None, INK)
        self.page.write(title, self.left + width / 2, bottom - height - 14, TITLE)


class Series(NamedTuple):
    label: str
    x: Floats
    y: Floats
    colour: str
    width: float = 0.0  # of its line; 0 for none
    dash: int = 0
    dots: bool = False

    def draw(self, page: Page, points: Floats) -> None:
        if self.width:
            page.line(points, self.colour, self.width, self.dash)
        if self.dots:
            page.dots(points, self.colour)


def graph(
    page: Page,
    corner: tuple[int, int],
    size: tuple[int, int],
    series: Sequence[Series],
    title: str,
    below: str,
) -> None:
    """Zero is always in it."""
    points = [np.column_stack([own.x, own.y]) for own in series]
    every = np.vstack([*points, (0, 0)])
    spare = _SPARE * np.maximum(np.ptp(every, axis=0), 0.1)
    frame = Frame(page, *corner, size, every.min(axis=0) - spare, every.max(axis=0) + spare)
    left, right, top = frame.left, frame.left + size[0], frame.bottom - size[1]
    for x, _ in frame.ticks(0):
        page.draw.line((x, top, x, frame.bottom - 1), _GRID)
    for y, name in frame.ticks(1):
        page.draw.line((left, y, right, y), _GRID if name.strip("0.") else INK)
    for own, values in zip(series, points, strict=True):
        own.draw(page, frame.place(values))
    frame.border(title)
    frame.scale_below(below)
    frame.scale_beside()
    _legend(frame, series, [frame.place(own) for own in points])


def _legend(frame: Frame, series: Sequence[Series], points: list[Floats]) -> None:
    """Where it hides the least."""
    size = floats([48 + max(width_of(own.label, _SMALL) for own in series), 17 * len(series) + 6])
    drawn = np.vstack(
        [
            np.linspace(at[:-1], at[1:], 1 + 100 // len(at)).reshape(-1, 2) if own.width else at
            for own, at in zip(series, points, strict=True)
        ]
    )
    first = floats([frame.left, frame.bottom - frame.size[1]]) + 6
    corners = first + floats(list(product((1, 0, 0.5), (0, 1, 0.5)))) * (frame.size - size - 12)
    hidden = (np.abs(drawn[:, None] - corners - size / 2) < size / 2 + 3).all(axis=2).sum(axis=0)
    page, (x, y) = frame.page, corners[hidden.argmin()].round().tolist()
    page.whiten(x + size[0] / 2, y + size[1] / 2, (int(size[0]), int(size[1])))
    page.draw.rectangle((x, y, x + size[0], y + size[1]), None, "#cccccc")
    for row, own in enumerate(series):
        middle = y + 12 + 17 * row
        sample = floats([(x + 6, middle), (x + 19, middle), (x + 32, middle)])
        own._replace(dots=False).draw(page, sample)
        own._replace(width=0).draw(page, sample[1:2])
        page.write(own.label, x + 40 + width_of(own.label, _SMALL) / 2, middle, _SMALL)


def colour_map(frame: Frame, polygons: Floats, values: Floats) -> float:
    """Red where positive and blue where negative. Returns the value of the deepest red."""
    reach = max(float(np.abs(values).max()), 0.01)
    corners = (frame.place(polygons).round() - [0, 1]).reshape(len(values), -1).tolist()
    for polygon, colour in zip(corners, _colours(values / reach).tolist(), strict=True):
        frame.page.draw.polygon(polygon, tuple(colour))
    return reach


def colour_bar(page: Page, left: int, bottom: int, width: int, reach: float) -> None:
    frame = Frame(page, left, bottom, (width, 12), floats([-reach, 0]), floats([reach, 1]))
    bar = Image.fromarray(_colours(np.linspace(-1, 1, width))[None]).resize(frame.size)
    page.image.paste(bar, (left, bottom - 12))
    frame.border()
    frame.scale_below()


def _colours(shares: Floats) -> Pixels:
    return np.asarray(colormaps["RdBu_r"]((shares + 1) / 2, bytes=True))
