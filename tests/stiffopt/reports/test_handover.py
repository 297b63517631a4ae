import ezdxf
import openpyxl
import pandas as pd
import pytest

import stiffopt
from tests.optimizer.problems import one_panel


@pytest.fixture
def handed_over(tmp_path):
    """Two panels that pass, one along each axis, and one that fails."""
    table = pd.concat([one_panel((5, 1, 1), length=6000, width=3000)] * 3).assign(
        panel=["=1+1", "50%%d", "weak"],
        group="wall/1",
        u_mm=[3000, 7500, 12_000],
        v_mm=[1500, 3000, 1500],
        x_axis=["u", "v", "u"],
        stiffeners=[2, 5, 1],
        profile=["FB100x10", "FB100x10", "FB200x8"],
        stringers=[1, 0, 0],
        stringer_profile=["T200x8+100x10", "", ""],
    )
    stiffopt.check(table, out=tmp_path)
    return tmp_path / "checked" / "handover"


def test_the_workbook_bills_only_what_passes(handed_over):
    sheets = pd.read_excel(handed_over / "layouts.xlsx", sheet_name=None, index_col=0)
    bill = sheets["Bill of materials"][["pieces", "length_m", "mass_kg", "weld_m"]]
    assert bill.index.tolist() == ["FB100x10", "T200x8+100x10"]
    assert bill.to_numpy().ravel() == pytest.approx([7, 42, 42 * 7.85, 84, 1, 3, 3 * 20.41, 12])
    assert sheets["Governing checks"]["status"].tolist() == ["ok", "ok", "fails"]
    assert sheets["Settings"]["value"]["rules.material_factor"] == 1.15
    name = openpyxl.load_workbook(handed_over / "layouts.xlsx")["Layouts"]["A2"]
    assert (name.value, name.data_type) == ("=1+1", "s")


def test_the_dxf_is_to_scale_with_a_layer_per_profile(handed_over):
    document = ezdxf.readfile(handed_over / "wall-1.dxf")
    assert not document.audit().has_errors and document.units == ezdxf.units.MM
    lines = {}
    for line in document.modelspace().query("LINE"):
        ends = (*line.dxf.start.vec2, *line.dxf.end.vec2)
        lines.setdefault(line.dxf.layer, []).append(tuple(map(round, ends)))
    upright = [(u, 0, u, 6000) for u in range(6500, 9000, 500)]
    assert lines == {
        "FB100x10": [(0, 1000, 6000, 1000), (0, 2000, 6000, 2000), *upright],
        "T200x8+100x10": [(3000, 0, 3000, 3000)],
    }
    assert len(document.modelspace().query("LWPOLYLINE[layer=='FAILING']")) == 1
    assert "50%%%%%%d" in [text.dxf.text for text in document.modelspace().query("TEXT")]


def test_a_run_without_them_leaves_no_stale_ones(tmp_path):
    stiffopt.optimize("example:four-panels", out=tmp_path)
    assert (tmp_path / "handover" / "layouts.xlsx").exists()
    stiffopt.optimize("example:four-panels", {"output.handover": False}, out=tmp_path)
    assert not (tmp_path / "handover").exists()


def test_a_report_has_them_whatever_the_setting(tmp_path):
    settings = {"output.handover": False, "report.panels": []}
    stiffopt.report("example:four-panels", settings, out=tmp_path)
    written = sorted(path.suffix for path in (tmp_path / "handover").iterdir())
    assert written == [".dxf", ".xlsx"]
