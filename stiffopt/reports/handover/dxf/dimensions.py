"""DIMENSION entities, each with the block that shows it in any viewer.

The blocks are drawn here, since ezdxf's own renderer is too slow for a thousand panels.
"""

from ezdxf.document import Drawing
from ezdxf.entities.dimension import Dimension

from stiffopt.reports.handover.dxf.chains import Chain, Link

LAYER = "DIMENSIONS"
_TEXT_HEIGHTS = (350, 250, 180, 125, 90, 60, 40, 25)  # a dimension style for each
_CHARACTER, _TICK, _GAP, _OVERSHOOT = 0.8, 0.35, 0.35, 0.6  # in text heights
_MIDDLE_CENTRE, _MASKED, _OWN_BLOCK, _GREY = 5, 3, 32, 8


def _millimetres(length: float) -> str:
    return f"{length:.1f}".removesuffix(".0")


def _style(document: Drawing, height: int) -> str:
    """What a CAD program redraws an edited dimension by, so it says what the block shows."""
    name = f"MM_{height}"
    if name not in document.dimstyles:
        sizes = {"dimtxt": 1, "dimtsz": _TICK, "dimasz": _TICK, "dimgap": _GAP, "dimexo": 0}
        sizes["dimexe"] = _OVERSHOOT
        text = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtfill": 1, "dimtmove": 2}
        number = {"dimlfac": 1, "dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimlunit": 2}
        colours = {"dimclrd": _GREY, "dimclre": _GREY}
        scaled = {key: share * height for key, share in sizes.items()}
        document.dimstyles.new(name, dxfattribs=scaled | text | number | colours)
    return name


def add_chain(document: Drawing, chain: Chain) -> None:
    """A short link has smaller text. If that is still too long, every other one is lifted."""
    heights = [each for each in _TEXT_HEIGHTS if each <= chain.text_height][:3] or [25]
    is_lifted = False
    for link in chain.links:
        length = link.end - link.start
        fields = f"{link.fields} × {_millimetres(length / link.fields)} = " * (link.fields > 1)
        prefix = "≈" * chain.is_approximate + fields
        characters = len(prefix + _millimetres(length))
        fitting = [each for each in heights if (characters * _CHARACTER + _GAP) * each <= length]
        is_lifted = not fitting and not is_lifted
        height = max(fitting or heights[-1:])
        _add_link(document, chain, link, prefix, height, 1.3 * heights[0] * is_lifted)


def _add_link(
    document: Drawing, chain: Chain, link: Link, prefix: str, height: int, lift: float
) -> None:
    def point(along: float, across: float) -> tuple[float, float]:
        return (across, along) if chain.axis else (along, across)

    line, tick, reach = chain.line, _TICK * height, _OVERSHOOT * height
    # Text stands above a level dimension, and to the left of an upright one.
    above = ((0.5 + _GAP) * height + lift) * (-1 if chain.axis else 1)
    middle = point((link.start + link.end) / 2, line + above)
    # One stroke draws both ends, and the line between them. It is quicker to write than five lines.
    extension = [(0, chain.base), (0, line - reach), (0, line)] if chain.base != line else []
    end = [(-tick, line - tick), (tick, line + tick), (0, line), *extension]
    stroke = [point(link.start + along, across) for along, across in end]
    stroke += [point(link.end + along, across) for along, across in reversed(end)]
    block = document.blocks.new_anonymous_block("D")
    block.add_lwpolyline(stroke, format="xy", dxfattribs={"layer": LAYER, "color": _GREY})
    block.add_mtext(
        prefix + _millimetres(link.end - link.start),
        dxfattribs={
            "insert": middle,
            "char_height": height,
            "attachment_point": _MIDDLE_CENTRE,
            "text_direction": point(1, 0),
            "layer": LAYER,
            "bg_fill": _MASKED,
            "bg_fill_color": 7,
            "box_fill_scale": 1.2,
        },
    )
    placed = Dimension.USER_LOCATION_OVERRIDE * bool(lift)
    document.modelspace().new_entity(
        "DIMENSION",
        {
            "layer": LAYER,
            "dimstyle": _style(document, height),
            "dimtype": Dimension.LINEAR | _OWN_BLOCK | placed,
            "geometry": block.name,
            "defpoint": point(link.end, line),
            "defpoint2": point(link.start, chain.base),
            "defpoint3": point(link.end, chain.base),
            "angle": 90 * chain.axis,
            "text": f"{prefix}<>",
            "text_midpoint": middle,
            "actual_measurement": link.end - link.start,
        },
    )
