"""The DXF's dimensions and notes."""

import ezdxf
import pandas as pd

import stiffopt
from tests.optimizer.problems import one_panel


def drawn(folder, count=1, **columns):
    table = pd.concat([one_panel((5, 1, 1), length=6000, width=3000)] * count)
    table = table.assign(panel=list("abc"[:count]), group="wall", thickness_mm=10, **columns)
    stiffopt.check(table, out=folder)
    document = ezdxf.readfile(folder / "checked/handover/wall.dxf")
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    return document.modelspace()


def dimensions(space, axis):
    """From, to, and the text that a viewer shows."""
    found = []
    for each in space.query(f"DIMENSION[angle=={90 * axis}]"):
        (text,) = (part for part in each.virtual_entities() if part.dxftype() == "MTEXT")
        assert each.dxf.layer == "DIMENSIONS"
        assert text.text == each.dxf.text.replace("<>", f"{round(each.get_measurement(), 1):g}")
        found.append((round(each.dxf.defpoint2[axis]), round(each.dxf.defpoint3[axis]), text.text))
    return sorted(found)


def texts(space, layer):
    return [text.dxf.text for text in space.query(f"TEXT[layer=='{layer}']")]


def test_frames_and_members_are_set_out_but_not_those_that_fail(tmp_path):
    space = drawn(
        tmp_path,
        3,
        u_mm=[3000, 7500, 12_000],
        v_mm=[1500, 3000, 1500],
        x_axis=["u", "v", "u"],
        stiffeners=[2, 6, 1],
        profile=["FB100x10", "FB100x10", "FB200x8"],
        stringers=[1, 0, 0],
        stringer_profile=["T200x8+100x10", "", ""],
    )
    assert dimensions(space, 0) == [
        (0, 6000, "2 × 3000 = 6000"),
        (0, 6000, "6000"),
        (0, 15_000, "15000"),
        (6000, 9000, "3000"),
        (6000, 9000, "7 × 428.6 = 3000"),
        (9000, 15_000, "6000"),
    ]
    assert dimensions(space, 1) == [
        (0, 3000, "3 × 1000 = 3000"),
        (0, 3000, "3000"),
        (0, 6000, "6000"),
        (3000, 6000, "3000"),
    ]
    assert texts(space, "PLATES") == ["plate 10 mm"] * 3
    assert texts(space, "LABELS") == [
        *("a", "2 × FB100x10 + 1 × T200x8+100x10", "b", "6 × FB100x10", "wall")
    ]
    assert "Seen with the table's u to the right and its v upwards." in texts(space, "NOTES")


def test_end_fields_and_an_opening_on_a_grid(tmp_path):
    space = drawn(
        tmp_path,
        stiffeners=4,
        profile="HP200x9",
        spacing_mm=700,
        opening_length_mm=400,
        opening_width_mm=200,
    )
    assert dimensions(space, 0) == [
        (0, 2800, "2800"),
        (0, 6000, "6000"),
        (2800, 3200, "400"),
        (3200, 6000, "2800"),
    ]
    upright = ["1400", "450", "3 × 700 = 2100", "200", "1400", "450"]
    assert sorted(text for *_, text in dimensions(space, 1)) == sorted(upright)


def test_the_chain_of_panels_that_were_moved_is_marked_as_approximate(tmp_path):
    space = drawn(
        tmp_path, 2, u_mm=[3000, 8920], v_mm=1500, stiffeners=5, profile="FB100x10", x_axis="u"
    )
    shown = sorted(text for *_, text in dimensions(space, 0))
    assert shown == ["6000", "6000", "≈11960", "≈5980", "≈5980"]
    assert "moved by up to 20 mm" in " ".join(texts(space, "NOTES"))


def test_the_texts_of_short_dimensions_stand_apart(tmp_path):
    """Panels above each other, and a little out of line."""
    space = drawn(tmp_path, 3, u_mm=[3000, 3030, 3060], v_mm=[1500, 4500, 7500], stiffeners=0)
    short = [each for each in space.query("DIMENSION") if each.get_measurement() < 100]
    first, second = (each.dxf.text_midpoint for each in short[:2])
    assert len(short) == 4 and abs(first.y - second.y) > 100
