"""The same panels and stresses however the model is turned, numbered or faced."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import scenarios
from checks.profiles import from_designation
from scenarios.fe.readers import read_model
from scenarios.settings import Settings
from tests.scenarios.fe.building import Builder, X, Y, extracted, flipped, renumbered, rotated

PLACED = ("u_mm", "v_mm", "centre_x_mm", "centre_y_mm", "centre_z_mm")


@pytest.fixture(scope="module")
def module():
    folder = Path(scenarios.__file__).parent / "examples" / "module"
    settings = Settings.model_validate(tomllib.loads((folder / "scenario.toml").read_text("utf-8")))
    return read_model(folder / "module.inp", settings, folder)


@pytest.fixture(scope="module")
def awkward():
    """Shapes whose axes or corners tie, uneven meshes, and stiffeners with a stringer."""
    deck = Builder()
    height = 1500 * np.sqrt(3)
    shapes = [
        [(0, 0), (3000, 0), (3000, 3000), (0, 3000)],
        [(0, 0), (3000, 0), (1500, height), (1500, height)],
        [(0, 0), (3000, 0), (4500, height), (1500, height)],
        [(0, 0), (4000, 0), (4000, 1000), (0, 2500)],
    ]
    for k, corners in enumerate(shapes):
        corners = np.add(corners, (6000 * k, 0))
        deck.patch(corners, 6, 5, triangles=k == 0, jitter=0.2)
        deck.frame(*np.array(list(dict.fromkeys(map(tuple, corners)))))
    deck.plate((0, 5000, 0), 3000 * X, 2000 * Y, 6, 4, keep=lambda i, j: (i, j) != (5, 3))
    deck.shell([(2500, 6500), (3000, 6500), (2500, 7000)])
    deck.frame((0, 5000), (3000, 5000), (3000, 6500), (2500, 7000), (0, 7000))
    deck.plate((6000, 5000, 0), 6000 * X, 2000 * Y, 8, 8)
    deck.frame((6000, 5000), (12000, 5000), (12000, 7000), (6000, 7000))
    for y in (5500, 6000, 6500):
        deck.beam((6000, y), (12000, y), from_designation("HP140x8"))
    deck.beam((9000, 5000), (9000, 7000), from_designation("T400x10+200x12"))
    random = np.random.default_rng(5)
    cases = [lambda centres: random.normal(20, 30, (len(centres), 6))] * 3
    return deck.model(*cases, pressure=[lambda centres: random.normal(0, 0.01, len(centres))] * 3)


def by_elements(model, method):
    """Names and positions follow the global axes, so a panel is known by its first element."""
    found = extracted(model, {"search": {"direction": "best"}}, method=method)
    first = {p.name: model.shell_ids[p.elements].min() for p in found.structure.panels}
    table = found.panels.assign(panel=found.panels["panel"].map(first))
    table = table.drop(columns=[*PLACED, "group", "x_axis"]).sort_values(["panel", "load_case"])
    skipped = sorted(zip(found.skipped["reason"], found.skipped["element_numbers"], strict=True))
    return table.reset_index(drop=True), skipped, found.panels["group"].nunique()


@pytest.mark.parametrize("name", ["module", "awkward"])
@pytest.mark.parametrize("method", ["strip", "hillers", "isc", "average", "maximum"])
def test_rotating_renumbering_and_flipping_change_nothing(request, name, method):
    model = request.getfixturevalue(name)
    table, *rest = by_elements(model, method)
    assert table["panel"].nunique() == {"module": 41, "awkward": 6}[name]
    numbers = table.select_dtypes("number").columns
    for seed, change in enumerate((rotated, renumbered, flipped)):
        model = change(model, seed)
        other, *other_rest = by_elements(model, method)
        assert other_rest == rest
        assert other.drop(columns=numbers).equals(table.drop(columns=numbers))
        for column in numbers:
            tolerance = 1e-8 if column == "pressure_mpa" else 1e-3
            np.testing.assert_allclose(other[column], table[column], atol=tolerance, err_msg=column)


def test_names_and_positions_do_not_depend_on_numbering(module):
    columns = ["panel", "group", "x_axis", *PLACED]
    changed = flipped(renumbered(module, 1), 2)
    assert extracted(changed).panels[columns].equals(extracted(module).panels[columns])


@pytest.mark.parametrize("seed", range(3))
def test_a_turned_models_panels_still_tile_their_planes(module, seed):
    def distances(model):
        panels = extracted(model).panels.drop_duplicates("panel")
        along_u = panels["x_axis"] == "u"
        result = []
        for _, group in panels.groupby("group"):
            spans = []
            for axis, is_length in (("u_mm", along_u), ("v_mm", ~along_u)):
                half = group["length_mm"].where(is_length, group["width_mm"]) / 2
                spans.append(round((group[axis] + half).max() - (group[axis] - half).min()))
            result.append(sorted(spans))
        return sorted(result)

    assert distances(rotated(module, seed)) == [[7000, 7000]] * 2 + [[7000, 16000]] * 4
