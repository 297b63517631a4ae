"""The loads on the plating in each subcase, through LOAD cards and SUBCOMs."""

from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.geometry import unit
from scenarios.fe.readers.common.cases import Loads, add_to
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh
from scenarios.fe.readers.nastran.bulk import coordinate_system, global_vector, mass_per_area

_DEEPEST = 20


class LoadSets:
    def __init__(self, job: Job, deck: Any, mesh: Mesh) -> None:
        self._job, self._deck, self._mesh = job, deck, mesh
        self._row = {number: row for row, number in enumerate(mesh.shell_ids.tolist())}
        self._node = {number: row for row, number in enumerate(mesh.node_ids.tolist())}
        self._flattened: dict[int, dict[int, float]] = {}
        self._sets: dict[int, Loads] = {}
        kinds = {card.type for cards in deck.loads.values() for card in cards}
        self._has_pressure = not kinds.isdisjoint(("PLOAD2", "PLOAD4"))

    def in_subcase(self, number: int) -> Loads:
        deck = self._deck
        total: Loads = {"pressure": np.zeros(len(self._row))} if self._has_pressure else {}
        subcase = deck.subcases.get(number, deck.subcases.get(0))
        if subcase is None and self._has_pressure:
            raise self._job.error(
                f"the pressure of subcase {number} can't be told: the deck has no case control."
            )
        if subcase is None:
            for card in (card for cards in deck.loads.values() for card in cards):
                self._job.load_left_out(f"without case control, {card.type}")
        elif "SUBSEQ" in subcase.params:
            for other, factor in subcom_factors(deck, number).items():
                add_to(total, self.in_subcase(other), factor)
        elif "LOAD" in subcase.params:
            for part, factor in self._factors(subcase.params["LOAD"][0]).items():
                if part not in self._sets:
                    self._sets[part] = self._in_set(part)
                add_to(total, self._sets[part], factor)
        return total

    def _factors(self, number: int, depth: int = 0) -> dict[int, float]:
        """By load set. Some solvers refuse a LOAD that names another, and then give no results."""
        deck = self._deck
        if number in self._flattened:
            return self._flattened[number]
        if depth > _DEEPEST:
            raise self._job.error(
                f"LOAD {number} names itself, or lies over {_DEEPEST} LOADs deep."
            )
        if number not in deck.loads and number not in deck.load_combinations:
            self._job.load_left_out(f"load set {number}, which has no card that is understood,")
        factors = defaultdict(float, {number: 1.0} if number in deck.loads else {})
        for card in deck.load_combinations.get(number, []):
            for factor, part in zip(card.scale_factors, card.load_ids, strict=True):
                for basic, inner in self._factors(part, depth + 1).items():
                    factors[basic] += card.scale * factor * inner
        return self._flattened.setdefault(number, factors)

    def _in_set(self, number: int) -> Loads:
        mesh, deck = self._mesh, self._deck
        pressure, weight = np.zeros((2, len(self._row)))
        forces = np.zeros(mesh.nodes.shape)
        for card in deck.loads.get(number, []):
            if card.type in ("PLOAD2", "PLOAD4") and getattr(card, "surf_or_line", "") != "LINE":
                for row in (self._row[element] for element in card.eids if element in self._row):
                    is_plain = card.type == "PLOAD2"
                    pressure[row] += card.pressure if is_plain else self._pload4(card, row)
            elif card.type == "FORCE" and card.node in self._node:
                row = self._node[card.node]
                forces[row] += card.mag * global_vector(deck, card.cid, card.xyz, mesh.nodes[row])
            elif card.type == "PLOAD":
                rows = [self._node[node] for node in card.nodes if node]
                a, b, c, d = mesh.nodes[[*rows, rows[0]][:4]]
                forces[rows] += card.pressure * np.cross(c - a, d - b) / 2 / len(rows)
            elif card.type == "GRAV":
                acceleration = card.scale * card.N @ coordinate_system(deck, card.cid).beta()
                weight += self._mass_per_area * (mesh.normals @ acceleration)
            elif card.type != "SPCD":
                self._job.load_left_out(f"{card.type} in load set {number}")
        loads = {"pressure": pressure, "weight": weight, "forces": forces}
        return {kind: values for kind, values in loads.items() if values.any()}

    @cached_property
    def _mass_per_area(self) -> Floats:
        return mass_per_area(self._deck, self._mesh)

    def _pload4(self, card: Any, row: int) -> float:
        mesh = self._mesh
        corners = 3 if mesh.shell_nodes[row, 3] < 0 else 4
        pressure: float = sum(card.pressures.tolist()[:corners]) / corners
        if not any(abs(part) > 0 for part in card.nvector.tolist()):  # a blank is NaN
            return pressure
        direction: Floats = floats(np.nan_to_num(card.nvector))
        direction = global_vector(self._deck, card.cid, direction, mesh.corners[row].mean(axis=0))
        return pressure * float(unit(direction) @ mesh.normals[row])


def subcom_factors(deck: Any, number: int) -> dict[int, float]:
    """The last of SUBSEQ's factors is for the last ordinary subcase before it."""
    factors = str(deck.subcases[number].params["SUBSEQ"][0]).strip("[]").replace(",", " ").split()
    before = [
        k for k, own in deck.subcases.items() if 0 < k < number and "SUBSEQ" not in own.params
    ]
    return dict(
        zip(
            sorted(before, reverse=True)[: len(factors)], map(float, reversed(factors)), strict=True
        )
    )
