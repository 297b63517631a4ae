"""Each wall or deck to scale, as SVG and PNG."""

from collections.abc import Iterator
from itertools import islice

from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.reports.drawing.png import as_png
from stiffopt.reports.drawing.scene import scenes
from stiffopt.reports.drawing.svg import as_svg
from stiffopt.studies.design import Design

SHOWN_IN_NOTEBOOK = 6


def write_drawings(folder: ResultFolder, subfolder: str, design: Design) -> None:
    folder.retire(subfolder)
    drawn = list(scenes(design))
    for scene, name in zip(drawn, safe_file_names([scene.name for scene in drawn]), strict=True):
        folder.write_text(f"{subfolder}/{name}.svg", as_svg(scene))
        folder.write_bytes(f"{subfolder}/{name}.png", as_png(scene))


def svg_drawings(design: Design) -> Iterator[str]:
    return map(as_svg, islice(scenes(design), SHOWN_IN_NOTEBOOK))
