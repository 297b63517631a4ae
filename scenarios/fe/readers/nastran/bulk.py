"""The mesh, properties and supports of a Nastran deck."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Mesh, held_in_all
from scenarios.fe.readers.common.sections import Section, bar, i_section
from scenarios.messages import some

SHELL_CORNERS = {"CQUAD4": 4, "CQUAD8": 4, "CQUADR": 4, "CTRIA3": 3, "CTRIA6": 3, "CTRIAR": 3}
_BEAMS = ("CBAR", "CBEAM")
_HARMLESS = ("CELAS", "CBUSH", "CDAMP", "CGAP", "CVISC", "CROD", "CONROD", "CTUBE", "CONM", "CMASS")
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
    if unknown := sorted(deck.reject_count):
        job.warn(f"these cards aren't understood and are left out: {some(unknown, 20)}.")
    materials = {pid: _material(deck, own) for pid, own in deck.properties.items()}
    strength, modulus = np.array([materials[shell.pid] for shell in shells]).reshape(-1, 2).T
    nodes = {number: _position(deck, node) for number, node in deck.nodes.items()}
    harmless = _HARMLESS + _HARMLESS_RIGID
    held, directions = _held(deck)
    in_basic_axes = ~np.isin(held, [number for number, node in deck.nodes.items() if node.cd])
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
        held_along=tuple(held[in_basic_axes & (directions == axis)] for axis in (1, 2, 3)),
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


def _thickness(deck: Any, shell: Any) -> float:
    """An element may override its property at each corner, outright or by a factor."""
    nominal = deck.properties[shell.pid].t or np.nan
    corners = [getattr(shell, f"T{corner + 1}") for corner in range(SHELL_CORNERS[shell.type])]
    scale = nominal if shell.tflag == 1 else 1.0
    return float(sum(own * scale if own else nominal for own in corners) / len(corners))


def _material(deck: Any, own: Any) -> tuple[float, float]:
    """Yield stress and Young's modulus. MAT1's stress limits may be allowables, so aren't used."""
    number = getattr(own, "mid1", None)
    plastic = deck.MATS1.get(number)
    return (
        getattr(plastic, "limit1", None) or np.nan,
        getattr(deck.materials.get(number), "e", None) or np.nan,
    )


def _beams(deck: Any, beams: list[Any], nodes: dict[int, Floats]) -> Beams:
    numbers = {pid: index for index, pid in enumerate(dict.fromkeys(beam.pid for beam in beams))}
    sections = [_section(deck.properties.get(pid)) for pid in numbers]
    web = np.full((len(beams), 3), np.nan)
    for row, beam in enumerate(beams):
        if beam.ga not in nodes or beam.gb not in nodes:
            continue
        if beam.g0:
            web[row] = nodes[beam.g0] - nodes[beam.ga]
        elif not deck.nodes[beam.ga].cd or str(beam.offt).startswith("B"):
            web[row] = beam.x
        if sections[numbers[beam.pid]][1]:
            web[row] = np.cross(nodes[beam.gb] - nodes[beam.ga], web[row])
    return Beams(
        np.array([beam.eid for beam in beams], np.int64),
        np.array([[beam.ga, beam.gb] for beam in beams], np.int64).reshape(-1, 2),
        np.array([numbers[beam.pid] for beam in beams], np.int64),
        [section for section, _ in sections],
        web,
    )


def _section(own: Any) -> tuple[Section | None, bool]:
    """The section, and whether its web runs along the element's z and not its y."""
    if own is None or own.type not in ("PBARL", "PBEAML"):
        return None, False
    stations = np.atleast_2d(own.dim)
    if not np.allclose(stations, stations[0]):
        return None, False
    match own.beam_type, stations[0].tolist():
        case "BAR", [width, height]:
            return bar(width, height), width > height
        case "T" | "T2", [width, height, flange, web]:
            return Section("tee", height, web, width, flange), False
        case "T1", [width, clear, flange, web]:
            return Section("tee", clear + flange, web, width, flange), True
        case "L", [width, height, flange, web] if width <= height:
            return Section("angle", height, web, width, flange), False
        case "L", [height, width, web, flange]:
            return Section("angle", height, web, width, flange), True
        case "I", [height, bottom, top, web, bottom_t, top_t]:
            return i_section(height, web, (top, top_t), (bottom, bottom_t)), False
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
