"""DIMENSION entities, each with the block that shows it in any viewer.

The blocks are drawn here, since ezdxf's own renderer is too slow for a thousand panels.
"""

from ezdxf.document import Drawing

from stiffopt.reports.handover.dxf.chains import Chain, Link
from stiffopt.reports.handover.dxf.entities import Dimension, Entities, Point

LAYER = "DIMENSIONS"
_TEXT_HEIGHTS = (350, 250, 180, 125, 90, 60, 40, 25)  # a dimension style for each
_CHARACTER, _TICK, _GAP, _OVERSHOOT = 0.8, 0.35, 0.35, 0.6  # in text heights
_GREY = 8


def _millimetres(length: float) -> str:
    return f"{length:.1f}".removesuffix(".0")


def _style(height: int) -> str:
    return f"MM_{height}"


def add_styles(document: Drawing) -> None:
    """What a CAD program redraws an edited dimension by, so they say what the blocks show."""
    sizes = {"dimtxt": 1, "dimtsz": _TICK, "dimasz": _TICK, "dimgap": _GAP, "dimexo": 0}
    sizes["dimexe"] = _OVERSHOOT
    text = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtfill": 1, "dimtmove": 2}
    number = {"dimlfac": 1, "dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimlunit": 2}
    colours = {"dimclrd": _GREY, "dimclre": _GREY}
    for height in _TEXT_HEIGHTS:
        scaled = {key: share * height for key, share in sizes.items()}
        document.dimstyles.new(_style(height), dxfattribs=scaled | text | number | colours)


def add_chain(space: Entities, chain: Chain) -> None:
    """A short link has smaller text. If that is still too long, every other one is lifted."""
    heights = [each for each in _TEXT_HEIGHTS if each <= chain.text_height][:3] or [25]
    is_lifted = False
    for link in chain.links:
        length = link.end - link.start
        fields = f"{link.fields} × {_millimetres(length / link.fields)} = " * (link.fields > 1)
        prefix = "≈" * chain.is_approximate + fields
        shown = prefix + _millimetres(length)
        fitting = [each for each in heights if (len(shown) * _CHARACTER + _GAP) * each <= length]
        is_lifted = not fitting and not is_lifted
        height = max(fitting or heights[-1:])
        own = _dimension(chain, link, prefix, shown, height, 1.3 * heights[0] * is_lifted)
        space.dimension(own, LAYER, _GREY)


def _dimension(
    chain: Chain, link: Link, prefix: str, shown: str, height: int, lift: float
) -> Dimension:
    def point(along: float, across: float) -> Point:
        return (across, along) if chain.axis else (along, across)

    line, tick, reach = chain.line, _TICK * height, _OVERSHOOT * height
    # Text stands above a level dimension, and to the left of an upright one.
    above = ((0.5 + _GAP) * height + lift) * (-1 if chain.axis else 1)
    # One stroke draws both ends, and the line between them.
    extension = [(0, chain.base), (0, line - reach), (0, line)] if chain.base != line else []
    end = [(-tick, line - tick), (tick, line + tick), (0, line), *extension]
    stroke = [point(link.start + along, across) for along, across in end]
    stroke += [point(link.end + along, across) for along, across in reversed(end)]
    return Dimension(
        style=_style(height),
        is_upright=bool(chain.axis),
        start=point(link.start, chain.base),
        end=point(link.end, chain.base),
        line_end=point(link.end, line),
        length=link.end - link.start,
        prefix=prefix,
        stroke=stroke,
        shown=shown,
        middle=point((link.start + link.end) / 2, line + above),
        height=height,
        is_lifted=bool(lift),
    )
