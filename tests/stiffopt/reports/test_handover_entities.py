"""The DXF text that is formatted here, against what ezdxf writes for the same drawing."""

import io
import math
import re

import ezdxf
import numpy as np
import pytest

import stiffopt
from benchmarks.topside import topside
from stiffopt.reports.handover.dxf.entities import Dimension, Entities
from stiffopt.reports.handover.dxf.template import Template

HANDLES, POINTERS = (5, 105), (330, 340, 347, 350, 390)


def tags_of(text):
    lines = text.rstrip("\n").split("\n")
    return list(zip(map(int, lines[::2]), lines[1::2], strict=True))


def without_identity(text):
    """Handles become places in the file, and times and GUIDs go. The classes have no order."""
    tags = tags_of(text)
    classes = slice(start := tags.index((2, "CLASSES")), tags.index((0, "ENDSEC"), start))
    tags[classes] = sorted(tags[classes])
    del tags[tags.index((9, "$HANDSEED")) + 1]
    places = {own: at for at, (code, own) in enumerate(tags) if code in HANDLES} | {"0": None}
    return [
        (code, places[own] if code in HANDLES + POINTERS else own)
        for (code, own), (_, before) in zip(tags[1:], tags, strict=False)
        if not re.match(r"\$(TD|.*GUID)", before) and " @ " not in own
    ]


def document_with(*layers):
    document = ezdxf.new("R2010")
    for layer in layers:
        document.layers.add(layer)
    document.dimstyles.new("fine")
    return document


def template():
    document = document_with("{ø}", "unused", "B")
    document.dimstyles.new("unused")
    document.set_modelspace_vport(1, (0, 0))
    return Template(document)


@pytest.mark.parametrize("is_upright", [False, True])
def test_the_file_is_ezdxfs_tag_for_tag(is_upright):
    a, b, c, d = (np.random.default_rng(0).normal(size=(4, 2)) * [1e4, 1e-7]).tolist()
    ours = Entities(template(), ["{ø}"])
    ours.line(a, b, "B")
    ours.polyline([a, b, c], "{ø}", is_closed=True)
    ours.polyline([c, d], "B", 8)
    ours.text("{0} × 甲", a, np.float64(12.5), "B")
    ours.text("flat", b, 0, "B")
    fields = "fine", is_upright, a, b, c, 80.5, "≈", [a, d], "≈80.5", d, 25, is_upright
    ours.dimension(Dimension(*fields), "B", 8)

    document, on_b = document_with("{ø}", "B"), {"layer": "B"}
    space, block = document.modelspace(), document.blocks.new_anonymous_block("D")
    space.add_line(a, b, on_b)
    space.add_lwpolyline([a, b, c], close=True, dxfattribs={"layer": "{ø}"})
    space.add_lwpolyline([c, d], dxfattribs=on_b | {"color": 8})
    space.add_text("{0} × 甲", height=12.5, dxfattribs=on_b | {"insert": a})
    space.add_text("flat", height=0, dxfattribs=on_b | {"insert": b})
    block.add_lwpolyline([a, d], dxfattribs=on_b | {"color": 8})
    look = {"char_height": 25, "attachment_point": 5, "bg_fill": 3, "bg_fill_color": 7}
    place = {"insert": d, "text_direction": (0, 1) if is_upright else (1, 0), "box_fill_scale": 1.2}
    block.add_mtext("≈80.5", on_b | look | place)
    points = {"defpoint": c, "defpoint2": a, "defpoint3": b, "text_midpoint": d}
    kind = {"dimtype": 32 + 128 * is_upright, "angle": 90 * is_upright, "dimstyle": "fine"}
    shown = {"geometry": block.name, "text": "≈<>", "actual_measurement": 80.5}
    space.new_entity("DIMENSION", on_b | points | kind | shown)
    document.set_modelspace_vport(7.5, c)
    document.write(theirs := io.StringIO())
    assert without_identity(ours.file(c, 7.5)) == without_identity(theirs.getvalue())


@pytest.mark.parametrize(
    ("text", "written"),
    [("a\nb\0", "a b "), ("x^J^", "x^ J^ "), ("%%d", "%%%%%%d"), (r"\U+00B0", r"\U+005CU+00B0")],
)
def test_a_name_holds_no_codes(text, written):
    ours = Entities(template(), [])
    ours.text(text, (0, 0), 1, "B")
    assert (1, written) in tags_of(ours.file((0, 0), 1))


@pytest.mark.parametrize("number", [math.nan, math.inf])
def test_a_number_that_cad_cannot_read_is_never_written(number):
    with pytest.raises(ValueError, match="cannot hold"):
        Entities(template(), []).line((0, 0), (number, 0), "B")


def test_a_large_job_has_every_file_and_each_stands_alone(tmp_path):
    table = topside(1001, 1).assign(stiffeners=0, thickness_mm=60)
    stiffopt.check(table, {"review.alternatives": 0, "output.handover": None}, out=tmp_path)
    folder, guids = tmp_path / "checked" / "handover", set()
    assert (folder / "layouts.xlsx").exists()
    for path in folder.glob("*.dxf"):
        tags = tags_of(path.read_text(encoding="utf-8"))
        _, seed = tags.pop(tags.index((9, "$HANDSEED")) + 1)
        handles = [int(own, 16) for code, own in tags if code in HANDLES]
        assert len(set(handles)) == len(handles) and max(handles) < int(seed, 16)
        assert {int(own, 16) for code, own in tags if code in POINTERS} <= {0, *handles}
        guids.add(tags[tags.index((9, "$FINGERPRINTGUID")) + 1])
    assert len(guids) == 11
    audit = ezdxf.readfile(folder / "wall-10.dxf").audit()
    assert not audit.errors and not audit.fixes
