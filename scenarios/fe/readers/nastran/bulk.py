"""The mesh, properties and supports of a Nastran deck."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import unit
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Mesh, by_freedom, held_in_all
from scenarios.fe.readers.common.sections import Section, bar, box, flanged, i_section, pipe

SHELL_CORNERS = {"CQUAD4": 4, "CQUAD8": 4, "CQUADR": 4, "CTRIA3": 3, "CTRIA6": 3, "CTRIAR": 3}
_BEAMS = ("CBAR", "CBEAM", "CROD", "CONROD", "CTUBE")
_HARMLESS = ("CELAS", "CBUSH", "CDAMP", "CGAP", "CVISC", "CONM", "CMASS")
_HARMLESS_RIGID = ("RBE", "RBAR", "RROD", "RSPLINE")


def read_mesh(job: Job, source: Path, deck: Any) -> Mesh:
    shells, beams, others = [], [], defaultdict(list)
    for group in (deck.elements, deck.masses, deck.rigid_elements):
        for number, element in sorted(group.items()):
            if element.type in _BEAMS:
                beams.append(element)
            elif element.type not in SHELL_CORNERS:
                others[element.type].append(number)
            elif element.pid not in deck.properties:
                raise job.error(f"shell {number} has no property {element.pid}. Is it truncated?")
            elif (kind := deck.properties[element.pid].type) != "PSHELL":
                others[kind].append(number)
            else:
                shells.append(element)
    materials = {pid: _material(deck, own) for pid, own in deck.properties.items()}
    strength, modulus = np.array([materials[shell.pid] for shell in shells]).reshape(-1, 2).T
    nodes = {number: _position(deck, node) for number, node in deck.nodes.items()}
    harmless = _HARMLESS + _HARMLESS_RIGID
    held, directions = _held(deck)
    in_basic_axes = ~np.isin(held, [number for number, node in deck.nodes.items() if node.cd])
    freedoms = by_freedom(held[in_basic_axes], directions[in_basic_axes])
    properties = {id(own): own for e in (*shells, *beams) if (own := _property(deck, e))}.values()
    used = {_material_number(own) for own in properties}
    job.not_understood("fields", (name for own in properties for name in _unread_fields(deck, own)))
    midside = [
        [*(node or -1 for node in s.nodes[SHELL_CORNERS[s.type] :]), *[-1] * 4][:4] for s in shells
    ]
    return Mesh(
        source,
        np.array(list(nodes), np.int64),
        np.array(list(nodes.values())).reshape(-1, 3),
        np.array([shell.eid for shell in shells], np.int64),
        np.array(
            [[*shell.nodes[: SHELL_CORNERS[shell.type]], -1][:4] for shell in shells], np.int64
        ).reshape(-1, 4),
        np.array([_thickness(deck, shell) for shell in shells]),
        strength,
        modulus,
        _beams(deck, beams, nodes),
        held_in_all(held, directions),
        {kind: np.array(ids) for kind, ids in others.items() if kind.startswith(harmless)},
        {kind: np.array(ids) for kind, ids in others.items() if not kind.startswith(harmless)},
        held_along=freedoms[:3],
        held_freedoms=freedoms,
        midside_nodes=np.array(midside, np.int64).reshape(-1, 4),
        yield_hints={
            f"the stress limits of MAT1 {number} say": min(limits) * job.to_mpa
            for number, own in deck.materials.items()
            if number in used and number not in deck.MATS1
            if (limits := [abs(limit) for name in ("St", "Sc") if (limit := getattr(own, name, 0))])
        },
    )


def _position(deck: Any, node: Any) -> Floats:
    position: Floats = node.xyz
    if node.cp:
        position = coordinate_system(deck, node.cp).transform_node_to_global(node.xyz)
    return position


def coordinate_system(deck: Any, number: int) -> Any:
    """Linked on use, as cross-referencing a whole deck fails on cards that don't matter here."""
    system = deck.coords[number]
    if not system.is_resolved:
        deck.cross_reference(
            xref_elements=False,
            xref_nodes_with_elements=False,
            xref_properties=False,
            xref_masses=False,
            xref_materials=False,
            xref_loads=False,
            xref_constraints=False,
            xref_aero=False,
            xref_sets=False,
            xref_optimization=False,
        )
    return system


def global_vector(deck: Any, number: int | None, vector: Floats, at: Floats) -> Floats:
    """Cylindrical and spherical axes turn with the point `at` which the vector acts."""
    if not number:
        return floats(vector)
    system = coordinate_system(deck, number)
    x, y, z = system.beta() @ (at - system.origin)
    turn, tilt = np.arctan2(y, x), np.arctan2(np.hypot(x, y), z)
    out, up = floats([np.cos(turn), np.sin(turn), 0]), floats([0, 0, 1])
    radial, around = np.sin(tilt) * out + np.cos(tilt) * up, np.cross(up, out)
    axes = {"R": np.eye(3), "C": [out, around, up], "S": [radial, np.cross(around, radial), around]}
    return floats(vector @ floats(axes[system.type[-1]]) @ system.beta())


def _thickness(deck: Any, shell: Any) -> float:
    """An element may override its property at each corner, outright or by a factor."""
    nominal = deck.properties[shell.pid].t or np.nan
    corners = [getattr(shell, f"T{corner + 1}") for corner in range(SHELL_CORNERS[shell.type])]
    scale = nominal if shell.tflag == 1 else 1.0
    return float(sum(own * scale if own else nominal for own in corners) / len(corners))


def _property(deck: Any, element: Any) -> Any:
    return element if element.type == "CONROD" else deck.properties.get(element.pid)


def _material_number(own: Any) -> int | None:
    return getattr(own, "mid1", None) or getattr(own, "mid", None)


def _unread_fields(deck: Any, own: Any) -> Iterator[str]:
    """What makes a shell other than a plain plate, as smeared stiffeners do, or loads a beam."""
    material = deck.materials.get(_material_number(own))
    if material is not None and material.type != "MAT1":
        yield f"{material.type} on {own.type}"
    if own.type == "PSHELL":
        fields = {"12I/T**3": own.twelveIt3 != 1, "MID2": own.mid2 not in (None, own.mid1)}
        fields["MID4"] = bool(own.mid4)
    else:
        fields = {"NSM": bool(np.any(getattr(own, "nsm", 0)))}
    yield from (f"{name} on {own.type}" for name, is_set in fields.items() if is_set)


def mass_per_area(deck: Any, mesh: Mesh) -> Floats:
    """With the non-structural mass, as GRAV acts on it."""
    properties = [deck.properties[deck.elements[number].pid] for number in mesh.shell_ids.tolist()]
    density = floats([getattr(deck.materials.get(own.mid1), "rho", 0.0) for own in properties])
    mass = density * np.nan_to_num(mesh.thickness) + [own.nsm or 0.0 for own in properties]
    return floats(mass * (deck.params["WTMASS"].values[0] if "WTMASS" in deck.params else 1.0))


def _material(deck: Any, own: Any) -> tuple[float, float]:
    """Yield stress and Young's modulus. MAT1's stress limits may be allowables, so aren't used."""
    number = _material_number(own)
    plastic = deck.MATS1.get(number)
    return (
        getattr(plastic, "limit1", None) or np.nan,
        getattr(deck.materials.get(number), "e", None) or np.nan,
    )


def _beams(deck: Any, beams: list[Any], nodes: dict[int, Floats]) -> Beams:
    sections: dict[Any, tuple[int, Section | None, bool]] = {}
    web, offset = np.full((len(beams), 3), np.nan), np.zeros((len(beams), 3))
    index, (strength, modulus) = np.zeros(len(beams), np.int64), np.zeros((2, len(beams)))
    for row, beam in enumerate(beams):
        own = _property(deck, beam)
        if id(own) not in sections:
            sections[id(own)] = len(sections), *_section(own)
        index[row], _, is_turned = sections[id(own)]
        strength[row], modulus[row] = _material(deck, own)
        if beam.type not in ("CBAR", "CBEAM") or beam.ga not in nodes or beam.gb not in nodes:
            continue
        start, axes = nodes[beam.ga], deck.nodes[beam.ga].cd
        along, kinds = unit(nodes[beam.gb] - start), str(beam.offt or "GGG")
        if beam.g0:
            web[row] = nodes[beam.g0] - start
        else:
            web[row] = global_vector(deck, 0 if kinds[0] == "B" else axes, beam.x, start)
        z = unit(np.cross(along, web[row]))
        own_axes = beam.wa @ floats([along, np.cross(z, along), z])
        offset[row] = own_axes if kinds[1:2] == "O" else global_vector(deck, axes, beam.wa, start)
        if is_turned:
            web[row] = z
    return Beams(
        np.array([beam.eid for beam in beams], np.int64),
        np.array([beam.node_ids[:2] for beam in beams], np.int64).reshape(-1, 2),
        index,
        [section for _, section, _ in sections.values()],
        web,
        offset,
        strength,
        modulus,
    )


def _section(own: Any) -> tuple[Section | None, bool]:
    """The least along the beam, and whether its height runs along the element's z, not its y."""
    match getattr(own, "type", None):
        case "PROD" | "CONROD" | "PTUBE":
            return Section(own.Area()), False
        case "PBAR" | "PBEAM":
            area, first, second = (float(np.min(values)) for values in (own.A, own.i1, own.i2))
            return Section(area, first, second), False
        case "PBARL" | "PBEAML":
            return _shape(own.beam_type, np.atleast_2d(own.dim).min(axis=0).tolist())
    return None, False


def _shape(kind: str, sizes: list[float]) -> tuple[Section | None, bool]:
    match kind, sizes:
        case "BAR", [width, height]:
            return bar(height, width), False
        case "T" | "T2", [width, height, flange, web]:
            return flanged("tee", height, web, width, flange), False
        case "T1", [width, clear, flange, web]:
            return flanged("tee", clear + flange, web, width, flange), True
        case "L", [width, height, flange, web] if width <= height:
            return flanged("angle", height, web, width, flange), False
        case "L", [height, width, web, flange]:
            return flanged("angle", height, web, width, flange), True
        case "I", [height, bottom, top, web, bottom_t, top_t]:
            return i_section(height, web, (top, top_t), (bottom, bottom_t)), False
        case "CHAN", [width, height, web, flange]:
            return i_section(height, web, (width, flange), (width, flange), "channel"), False
        case "BOX", [width, height, flange, web]:
            return box(height, width, flange, web), False
        case "ROD" | "TUBE", [outer, *inner]:
            return pipe(outer, sum(inner)), False
    return None, False


def _held(deck: Any) -> tuple[Ints, Ints]:
    """Nodes and directions, by the constraint sets that a subcase selects, or by a GRID's own."""
    held = [(number, node.ps) for number, node in deck.nodes.items() if node.ps]
    sets = {case.params["SPC"][0] for case in deck.subcases.values() if "SPC" in case.params}
    sets.update(*(card.spc_ids for number in sets for card in deck.spcadds.get(number, [])))
    for card in (card for number in sets for card in deck.spcs.get(number, [])):
        if card.type == "SPC1":
            held += [(node, card.components) for node in card.nodes]
        elif card.type == "SPC":
            held += zip(card.nodes, card.components, strict=True)
    pairs = [(node, int(digit)) for node, digits in held for digit in str(digits or "")]
    node_ids, directions = np.array(pairs, np.int64).reshape(-1, 2).T
    return node_ids, directions
