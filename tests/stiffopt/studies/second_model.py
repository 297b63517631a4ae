"""A design of the module in a model of another kind, which shares no code with `export`.

Its members are smeared over every mesh line of their panel, and their weight is put on the nodes.
"""

from collections import Counter
from pathlib import Path

import numpy as np

import stiffopt
from benchmarks.make_module import Module
from checks.profiles import from_designation
from tests.stiffopt.solvers.stiffened.walls import solve

ACCELERATIONS = ((3, -9810), (2, 1500), (1, 1500))  # of the module's three steps


def strained_area(name, sniped):
    """A sniped member carries what makes its foot as long as the plate."""
    own = from_designation(name)
    parts = [(own.web_thickness, own.web_height, own.web_height / 2)]
    parts += [(own.flange_width, own.flange_thickness, own.web_height + own.flange_thickness / 2)]
    about_foot = sum(b * h * (z * z + h * h / 12) for b, h, z in parts)
    return own.area - sniped * sum(b * h * z for b, h, z in parts) ** 2 / about_foot


def checked_in_second_model(result, folder: Path, settings):
    """`result` is that of `iterate`. Returns the layouts as `check` finds them."""
    module, sniped = Module(500), settings.get("rules.ends") != "continuous"
    stiffness, mass = Counter(), Counter()
    scenario = stiffopt.example("module", folder)
    panels = stiffopt.extract(scenario, settings).drop_duplicates("panel").set_index("panel")
    given, raised = result.layouts.set_index("panel"), {}
    for (name, kind), own in result.members.query("kind != 'header'").groupby(["panel", "kind"]):
        ends = own[[f"{axis}{end}_mm" for end in "12" for axis in "xyz"]].to_numpy().reshape(-1, 3)
        along, normal = (
            np.abs(ends[1] - ends[0]).argmax(),
            own[["side_x", "side_y", "side_z"]].abs().to_numpy()[0].argmax(),
        )
        panel, length = panels.loc[name], np.ptp(ends[:, along])
        width = panel["length_mm"] * panel["width_mm"] / length
        centre = panel[[f"centre_{axis}_mm" for axis in "xyz"]].to_numpy(float)
        half = np.full(3, width / 2)
        half[[along, normal]] = length / 2, 0
        profile = own["profile"].iloc[0]
        count = given["stiffeners" if kind == "stiffener" else "stringers"][name]
        area = count * strained_area(profile, sniped or kind != "stiffener") / width
        steel = count * from_designation(profile).area / width * 7.85e-9
        if kind == "stiffener":
            raised[name] = 1 + area / given["thickness_mm"][name]
        step = 500 * np.eye(3, dtype=int)[along]
        for point, node in module.nodes.items():
            is_inside = (np.abs(np.array([point, point + step]) - centre) <= half + 1).all()
            if is_inside and tuple(point + step) in module.nodes:
                at_edge = (
                    abs(point[3 - along - normal] - centre[3 - along - normal]) > width / 2 - 1
                )
                breadth, other = 250 if at_edge else 500, module.nodes[tuple(point + step)]
                stiffness[node, other] += 210_000 * area * breadth / 500
                mass.update(dict.fromkeys((node, other), steel * breadth * 250))

    cards, elements = [], stiffopt.screen(scenario, settings | {"screen.sizes": "500x500"})
    for number, (name, own) in enumerate(
        elements[elements["panel"].isin(given.index)].groupby("panel")
    ):
        cards += [f"*ELSET, ELSET=P{number}", *map(str, own["element"])]
        cards += [
            f"*SHELL SECTION, ELSET=P{number}, MATERIAL=STEEL",
            f"{given['thickness_mm'][name]}",
        ]
    for number, ((a, b), value) in enumerate(stiffness.items(), start=10_001):
        cards += [f"*ELEMENT, TYPE=SPRINGA, ELSET=S{number}", f"{number}, {a}, {b}"]
        cards += [f"*SPRING, ELSET=S{number}", "", f"{value:.1f}"]
    head, *steps = module.deck().split("*STEP\n")
    text = head + "\n".join(cards) + "\n"
    for step, (axis, acceleration) in zip(steps, ACCELERATIONS, strict=True):
        weights = "".join(
            f"{node}, {axis}, {own * acceleration:.4f}\n" for node, own in mass.items()
        )
        text += "*STEP\n" + step.replace("*EL PRINT", f"{weights}*EL PRINT")
    (folder / "module.dat.gz").unlink()
    solve(folder / "module.inp", text)

    # A square's x follows its stresses, so both tables go by the group's axes.
    table = stiffopt.extract(scenario, settings).panels
    along_u = (panels["x_axis"] == "u") == (given["direction"] == "x")
    is_x = table["panel"].map(along_u) == (table["x_axis"] == "u")
    factor = table["panel"].map(raised).fillna(1)
    for axis, rows in (("x", is_x), ("y", ~is_x)):
        columns = table.filter(regex=f"^(sigma|strip)_{axis}").columns
        table.loc[rows, columns] = table.loc[rows, columns].mul(factor[rows], axis=0)
    table = table.assign(direction=np.where(is_x, "x", "y"))
    table = table.join(
        given[["stiffeners", "profile", "stringers", "stringer_profile"]], on="panel"
    )
    basis = {name: result.summary["settings"].get(name, []) for name in ("zones", "cases")}
    return stiffopt.check(
        table, basis | {"rules.ends": "sniped" if sniped else "continuous"}
    ).layouts
