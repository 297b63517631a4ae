import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import stiffopt
from stiffopt.studies.comparison.inputs import input_changes

RELEASED = Path(__file__).parents[2] / "released/format-1"
NAMES = ["1.10", "1.1", "007", "=A1", "NA", "<b>&"]
QUICK = {"input.compression": "positive", "output.handover": False, "review.alternatives": 0}
# A stocky plate in tension alone yields at 355 / 1.15 MPa.
DESIGN_YIELD = 355 / 1.15


def wall(changes=None, names=NAMES):
    """Bare plates of 2 × 1 m in a row, at half their strength, but for `changes` by panel."""
    plate = {"load_case": "LC1", "length_mm": 2000, "width_mm": 1000, "thickness_mm": 20}
    plate |= {"sigma_x_mpa": -DESIGN_YIELD / 2, "sigma_y_mpa": 0, "tau_mpa": 0, "group": "1.50"}
    plate |= {"yield_mpa": 355, "stiffeners": 0, "profile": "", "v_mm": 0}
    rows = [plate | {"panel": name, "u_mm": 2000 * at} for at, name in enumerate([*NAMES, "new"])]
    return pd.DataFrame(
        [row | (changes or {}).get(row["panel"], {}) for row in rows if row["panel"] in names]
    )


def at(utilisation):
    return {"sigma_x_mpa": -DESIGN_YIELD * utilisation}


def checked(table, out, more=None):
    stiffopt.check(table, QUICK | (more or {}), out=out)
    return out / "checked"


def by_panel(result, column):
    return dict(zip(result["panel"], result[column], strict=True))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("[!.]*") if path.is_file()}


def texts_in(drawing):
    return [each.text for each in ElementTree.parse(drawing).iter() if each.tag.endswith("text")]


def rewrite(path, change=lambda table: table, **form):
    change(pd.read_csv(path, dtype={"panel": str}, keep_default_na=False)).to_csv(
        path, index=False, **form
    )


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return checked(wall(), tmp_path_factory.mktemp("old"))


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    changes = {"1.10": at(0.6), "1.1": at(0.5004), "007": at(1.2)}
    changes |= {"=A1": {"stiffeners": 2, "profile": "FB100x10"}, "<b>&": {"thickness_mm": 25}}
    names = [name for name in NAMES if name != "NA"] + ["new"]
    return checked(wall(changes, names), tmp_path_factory.mktemp("new"))


@pytest.fixture
def copy(old, tmp_path):
    return shutil.copytree(old.parent, tmp_path / "copy") / "checked"


def test_each_kind_of_change_is_listed_with_the_gravest_first(old, new, tmp_path):
    result = stiffopt.compare(old, new, out=tmp_path)
    assert list(by_panel(result, "change").items()) == [
        ("007", "newly failing"),
        ("new", "added"),
        ("NA", "removed"),
        ("=A1", "layout"),
        ("<b>&", "layout"),
        ("1.10", "utilisation only"),
    ]
    rows = result.set_index("panel")
    assert rows.loc["007", ["old_utilisation", "new_utilisation"]].tolist() == pytest.approx(
        [0.5, np.inf]  # past yield, no resistance is left
    )
    assert rows.loc["=A1", ["old_layout", "new_layout", "new_stiffeners"]].tolist() == [
        "bare plate",
        "2 × FB100x10",
        2,
    ]
    assert rows.loc["<b>&", "differs"] == "plate"
    assert result.summary["stresses_changed"] == ["1.10", "1.1", "007"]
    totals = json.loads((tmp_path / "changes.json").read_text())["totals"]
    assert totals["weld_m"] == {"old": 0, "new": 8, "difference": 8}  # 2 bars, 2 fillets, 2 m
    assert totals["added_mass_kg"]["difference"] == pytest.approx(2 * 2 * 7.85)
    assert totals["plating_kg"]["difference"] == pytest.approx(2 * 5 * 7.85)
    written = pd.read_csv(tmp_path / "changes.csv", dtype=str, keep_default_na=False)
    assert written["panel"].tolist() == ["007", "new", "NA", "'=A1", "<b>&", "1.10"]
    assert written["new_stiffeners"].tolist() == ["0", "0", "", "2", "0", "0"]


def test_the_drawing_and_the_page_mark_the_changes(old, new, tmp_path):
    stiffopt.compare(old, new, out=tmp_path)
    texts = texts_in(tmp_path / "changes/1.50.svg")
    assert {
        "0.500 → infinite FAILS",
        "0.500 → 0.600",
        "ADDED",
        "REMOVED",
        "<b>&",
        "unchanged (1)",
    } <= set(texts)
    assert "bare plate → 2 × FB100x10" in " ".join(texts)
    # Seven panels of 150 px stand in a row, 28 px from the edge: the third one fails.
    picture = Image.open(tmp_path / "changes/1.50.png").convert("RGB")
    colours = [picture.getpixel((28 + 150 * number + 140, 148)) for number in range(7)]
    assert [red > green + 80 for red, green, _ in colours] == [n == 2 for n in range(7)]
    page = (tmp_path / "changes.html").read_text("utf-8")
    assert "NEWLY FAIL: 007." in page and "<svg" in page
    assert "<b>" not in page and "&lt;b&gt;&amp;" in page


def test_crossing_the_limit_is_listed_however_small_the_step(tmp_path):
    under, over = (
        checked(wall({"NA": at(value)}), tmp_path / str(value)) for value in (0.99999, 1.00001)
    )
    assert by_panel(stiffopt.compare(under, over), "change") == {"NA": "newly failing"}
    assert by_panel(stiffopt.compare(over, under), "change") == {"NA": "now passes"}


def test_sizes_steel_and_places_are_told_apart_from_the_order_of_the_rows(old, tmp_path):
    changes = {"1.10": {"length_mm": 1900}, "007": {"yield_mpa": 420}, "NA": {"v_mm": 500}}
    result = stiffopt.compare(old, checked(wall(changes)[::-1], tmp_path))
    differs = {"1.10": "size", "007": "steel, utilisation", "NA": "position"}
    assert by_panel(result, "differs") == differs
    assert result.summary["stresses_changed"] == []


def test_a_change_in_any_load_case_is_found_and_their_order_is_no_change(tmp_path):
    table = pd.concat([wall().assign(load_case=f"LC{n}", tau_mpa=10.0 * n) for n in range(3)])
    other = table.iloc[::-1].copy()
    other.loc[(other["panel"] == "NA") & (other["load_case"] == "LC1"), "tau_mpa"] = 10.01
    result = stiffopt.compare(checked(table, tmp_path / "a"), checked(other, tmp_path / "b"))
    assert result.empty and result.summary["stresses_changed"] == ["NA"]


def test_a_folder_does_not_differ_from_itself_and_keeps_its_files(cli, copy, new):
    before = contents(copy.parent)
    assert "NEWLY FAIL: 007" in cli("compare", copy, new, "--out", copy.parent, "--strict")
    assert (copy.parent / "changes/1.50.png").is_file()
    for out in (copy.parent, copy):
        run = cli("compare", copy.parent, copy, "--out", out, "--strict")
        assert "No panel differs" in run and "No setting differs" in run
        (header,) = (out / "changes.csv").read_text("utf-8").splitlines()
        assert header.startswith("panel,old_layout,new_layout,old_utilisation,new_utilisation,")
        assert not (out / "changes").exists()
    assert before.items() <= contents(copy.parent).items()
    assert stiffopt.check(wall(), QUICK, out=copy.parent).files.warnings == ()


def test_a_folder_with_two_designs_says_which_is_taken(cli, copy, new):
    stiffopt.optimize(wall(), QUICK, out=copy.parent)
    run = cli("compare", copy.parent, new, "--strict", status=3)
    assert "That of optimize is taken, and not" in run
    cli("compare", copy.parent / "layouts.csv", new, "--strict")
    cli("compare", copy.parent, copy, "--strict")
    stiffopt.export(wall(), QUICK, out=copy.parent)
    assert stiffopt.compare(copy, copy.parent / "exported").empty
    (copy.parent / "layouts.csv").unlink()
    assert "holds several designs" in cli("compare", copy.parent, new, status=2)


def test_only_the_settings_that_were_changed_are_listed(tmp_path):
    zones = [{"name": "a", "panels": ["NA"], "rules.ends": "continuous"}]
    before = {"cases": [{"names": ["LC1"], "limit_state": "ULS"}]}
    after = {"cases": [{"names": ["LC1"], "limit_state": "ALS"}], "zones": zones}
    after |= {"search.preset": "wall", "material.youngs_modulus_mpa": 206000.0}
    one, other = checked(wall(), tmp_path / "a", before), checked(wall(), tmp_path / "b", after)
    for _ in ("with its record", "as an earlier release left it"):
        changed = stiffopt.compare(one, other).summary["settings_changed"]
        assert [tuple(each.values()) for each in changed] == [
            ("material.youngs_modulus_mpa", 210000, 206000),
            ("search.preset", None, "wall"),
            ("zones.a.panels", None, ["NA"]),
            ("zones.a.rules.ends", None, "continuous"),
            ("cases.LC1.limit_state", "ULS", "ALS"),
        ]
        (one / "revision.json").unlink(missing_ok=True)


def test_a_renamed_input_is_no_change_and_a_failing_pillar_is(cli, tmp_path):
    pillar = (
        "pillar,shape,length_mm,section_height_mm,wall_mm,compression_kn\n1.10,tube,3000,200,10,"
    )
    # Its area of 5,969 mm² yields at 2,119 kN.
    for name, force in (("a", 100), ("b", 3000)):
        wall().to_csv(f"{name}.csv", index=False)
        Path("pillars.csv").write_text(f"{pillar}{force}\n")
        checked(f"{name}.csv", tmp_path / name, {"input.pillars": "pillars.csv"})
    run = cli("compare", "a", "b", "--strict")
    assert "Input files that differ: pillars.csv (changed)." in run and "No setting differs" in run
    assert "Pillars that NEWLY FAIL: 1.10." in run


def test_steel_that_is_no_longer_checked_is_named(cli, old, tmp_path):
    rigid = wall({"NA": {"stiffeners": 2, "profile": "FB100x10", "stringers": 1}})
    run = cli("compare", old, checked(rigid, tmp_path), "--strict")
    assert "Newly NOT CHECKED: NA (stringers without a profile)." in run


def test_a_panel_without_a_layout_shows_none_and_the_totals_say_so(old, tmp_path):
    stiffopt.optimize(wall({"NA": at(1.2)}), QUICK, out=tmp_path)
    result = stiffopt.compare(old, tmp_path)
    assert by_panel(result, "new_layout") == {"NA": "no layout"}
    assert result.summary["changes"]["newly failing"] == ["NA"]
    assert "leave out 1 panel without a layout" in result.summary["notices"][0]


def test_the_net_plate_of_the_first_releases_is_read_as_the_plate_to_order(tmp_path):
    folder = shutil.copytree(RELEASED / "results", tmp_path / "corroded")
    summary = json.loads((folder / "summary.json").read_text())
    summary["settings"]["plate"]["corrosion_mm"] = 1.5
    (folder / "summary.json").write_text(json.dumps(summary))
    assert set(stiffopt.compare(RELEASED / "results", folder)["new_thickness_mm"]) == {9.5}


FILES = st.dictionaries(st.sampled_from(["a", "b", "x/a", "x/c"]), st.sampled_from("123"))


@settings(max_examples=60)
@given(FILES, FILES)
def test_the_listed_inputs_are_just_those_without_an_equal(before, after):
    changes = input_changes(before, after)
    for side, own, other in (("old", before, after), ("new", after, before)):
        unmatched = sorted(own.values())
        for sha256 in other.values():
            if sha256 in unmatched:
                unmatched.remove(sha256)
        assert sorted(own[each[side]] for each in changes if each[side]) == unmatched


def test_the_first_release_s_results_compare_without_their_inputs(tmp_path):
    job = shutil.copytree(RELEASED, tmp_path / "job", ignore=shutil.ignore_patterns("results"))
    stiffopt.optimize(job / "scenario.toml", {"search.min_stiffeners": 1}, out=tmp_path / "now")
    shutil.rmtree(job)
    result = stiffopt.compare(RELEASED / "results", tmp_path / "now", out=tmp_path)
    assert by_panel(result, "old_layout") == {"3.4.1": "bare plate"}
    summary = result.summary
    assert summary["settings_changed"] == [{"setting": "search.min_stiffeners", "old": 0, "new": 1}]
    assert (summary["inputs_changed"], summary["warnings"]) == ([], [])
    assert (summary["old"]["version"], summary["stresses_changed"]) == ("0.1.0", None)
    drawing = tmp_path / "changes/support-wall.svg"
    assert "new layout" in texts_in(drawing)
    (tmp_path / "now/revision.json").write_text('{"format_version": 1, "run"')
    stiffopt.compare(RELEASED / "results", tmp_path / "now", out=tmp_path)
    assert "Not to scale" in " ".join(texts_in(drawing)) and "new layout" not in texts_in(drawing)


def test_what_excel_does_to_a_table_is_no_change(old, copy):
    spoilt = ["1,1", "1,1", "7", "'=A1", "NA", "<b>&"]
    form = {"sep": ";", "decimal": ",", "encoding": "cp1252", "lineterminator": "\r\n"}
    rewrite(copy / "layouts.csv", lambda table: table.assign(panel=spoilt).round(2), **form)
    result = stiffopt.compare(old, copy)
    assert result.empty and result.summary["warnings"] == []


def test_an_edited_layout_has_no_utilisation(cli, old, copy):
    def edit(table):
        table.loc[table["panel"] == "007", ["stiffeners", "profile"]] = [3, "HP100x6"]
        return table[::-1]

    rewrite(copy / "layouts.csv", edit)
    result = stiffopt.compare(old, copy)
    assert by_panel(result, "new_layout") == {"007": "3 × HP100x6"}
    assert result["new_status"][0] == "edited" and np.isnan(result["new_utilisation"][0])
    assert "EDITED after its run, in 1 panel: 007" in cli(
        "compare", old, copy, "--strict", status=3
    )
    (copy / "revision.json").unlink()
    assert "its stiffeners and profiles are not those of" in cli("compare", old, copy)


def test_a_table_saved_again_is_doubted_where_there_is_no_record(old, copy):
    (copy / "revision.json").unlink()
    assert stiffopt.compare(old, copy).summary["warnings"] == []
    rewrite(copy / "layouts.csv", sep=";", decimal=",")
    result = stiffopt.compare(old, copy)
    assert result.empty and "was saved again" in result.summary["warnings"][0]


@pytest.mark.parametrize(
    ("name", "before", "after", "message"),
    [
        ("layouts.csv", "007,ok,x,0", "007,ok,x,2.5", "row 4, column 'stiffeners': '2.5' is not"),
        ("layouts.csv", "007,ok", "007,fine", "row 4, column 'status': 'fine' is not understood"),
        ("layouts.csv", "007,ok", ",ok", "row 4, column 'panel': the cell is empty"),
        ("layouts.csv", "\nNA,", "\nNA,ok,x,0\nNA,", "row 6"),
        ("layouts.csv", "utilisation", "use", "row 1: the header has no column for utilisation"),
        ("summary.json", '"version"', "version", "line 3: not JSON"),
        ("summary.json", '"weld_m"', '"weld"', "it has no sound weld_m"),
        ("summary.json", '"format_version": 1', '"format_version": 2', "from a later release"),
    ],
)
def test_a_damaged_file_is_refused(old, copy, tmp_path, name, before, after, message):
    (copy / name).write_text((copy / name).read_text("utf-8").replace(before, after), "utf-8")
    with pytest.raises(stiffopt.InputError) as refusal:
        stiffopt.compare(old, copy, out=tmp_path / "out")
    assert f"{copy / name}" in str(refusal.value) and message in str(refusal.value)
    assert not (tmp_path / "out").exists()


def test_what_is_no_results_folder_is_refused(cli, copy):
    assert "no such folder. Did you mean 'copy'?" in cli("compare", "cpy", copy, status=2)
    assert "holds no design" in cli("compare", copy / "drawings", copy, status=2)
    assert "takes two results folders" in cli("compare", copy, "copy/checks.csv", status=2)
    assert "no setting 'rules.end'" in cli("compare", copy, copy, "--set", "rules.end=1", status=2)
    assert "change nothing: cost.per_kg" in cli("compare", copy, copy, "--set", "cost.per_kg=2")
