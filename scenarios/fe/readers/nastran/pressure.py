"""Lateral pressure from PLOAD2 and PLOAD4, through LOAD cards."""

from typing import Any

import numpy as np

from checks.arrays import Floats
from scenarios.fe.geometry import unit
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh
from scenarios.fe.readers.nastran.bulk import coordinate_system


class Pressures:
    def __init__(self, job: Job, deck: Any, mesh: Mesh) -> None:
        self._job, self._deck, self._mesh = job, deck, mesh
        self._row = {number: row for row, number in enumerate(mesh.shell_ids.tolist())}
        kinds = {card.type for cards in deck.loads.values() for card in cards}
        self._any = not kinds.isdisjoint(("PLOAD2", "PLOAD4"))
        if "PLOAD" in kinds:
            job.warn("PLOAD cards name no element and aren't read, so the pressures lack them.")

    def in_subcase(self, number: int) -> Floats | None:
        if not self._any:
            return None
        subcases = self._deck.subcases
        subcase = subcases.get(number, subcases.get(0))
        if subcase is None or "SUBSEQ" in subcase.params:
            raise self._job.error(
                f"the pressure of subcase {number} can't be told: the deck has no case control for"
                " it, or it is a SUBCOM. Use LOAD cards or fe.combinations."
            )
        return self._in_set(subcase.params["LOAD"][0] if "LOAD" in subcase.params else 0)

    def _in_set(self, number: int) -> Floats:
        total = np.zeros(len(self._row))
        for card in self._deck.load_combinations.get(number, []):
            for factor, part in zip(card.scale_factors, card.load_ids, strict=True):
                total += card.scale * factor * self._in_set(part)
        for card in self._deck.loads.get(number, []):
            if card.type in ("PLOAD2", "PLOAD4"):
                for row in (self._row[element] for element in card.eids if element in self._row):
                    total[row] += (
                        card.pressure if card.type == "PLOAD2" else self._pload4(card, row)
                    )
        return total

    def _pload4(self, card: Any, row: int) -> float:
        if card.surf_or_line == "LINE":
            return 0.0
        corners = 3 if self._mesh.shell_nodes[row, 3] < 0 else 4
        pressure = float(sum(card.pressures[:corners])) / corners
        direction = np.nan_to_num(card.nvector)
        if not direction.any():
            return pressure
        system = coordinate_system(self._deck, card.cid or 0)
        if not system.type.endswith("R"):
            self._job.warn(
                "PLOAD4 directions in curved axes aren't followed: all of it is taken as lateral."
            )
            return pressure
        return pressure * float(unit(direction @ system.beta()) @ self._mesh.normals[row])
