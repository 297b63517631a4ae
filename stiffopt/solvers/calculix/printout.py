"""Reads what our decks make CalculiX print to its .dat file, also while it is still writing."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints, floats

_NUMBERS = r"[^\n]*\n\s*\n((?: +-?\d[^\n]*\n)+)"
_JACK = re.compile(r"forces \(fx,fy,fz\) for set JACK and time +(\S+)\s*\n((?: +\d.*\n){3})")


@dataclass(frozen=True)
class Increment:
    """One state of equilibrium in a collapse analysis."""

    time: float
    force: float  # on the jack
    energy: float  # internal
    displacements: Floats  # (points, 3)
    stress: Floats  # (shells, integration points, 6)


class Increments:
    """Follows a .dat file. The jack's force is printed last, so it marks a whole increment."""

    def __init__(self, path: Path) -> None:
        self._path, self._position = path, 0

    def new(self) -> list[Increment]:
        """Those that were completed since the last call."""
        if not self._path.exists():
            return []
        with self._path.open("rb") as file:
            file.seek(self._position)
            text = file.read().decode("latin-1")
        found, start = [], 0
        for jack in _JACK.finditer(text):
            part, start = text[start : jack.end()], jack.end()
            force = float(_table(jack[2])[:, 1].sum())
            energy = float(_block("total internal energy", part)[0, 0])
            stress, starts = stresses(part)
            by_shell = stress.reshape(len(starts), -1, 6)
            found.append(Increment(float(jack[1]), force, energy, displacements(part), by_shell))
        self._position += start
        return found


def displacements(text: str) -> Floats:
    """The first displacements of the mesh in `text`."""
    return _block(r"displacements \(vx,vy,vz\) for set MESH", text)[:, 1:4]


def stresses(text: str) -> tuple[Floats, Ints]:
    """xx, yy, zz, xy, xz, yz at each integration point, and the row at which each shell's begin."""
    table = _block(r"stresses \(elem, integ", text)
    return table[:, 2:8], np.flatnonzero(np.diff(table[:, 0], prepend=0))


def lowest_mode(text: str) -> tuple[float, Floats]:
    """The lowest positive buckling factor and its mode."""
    factors = _block(r"MODE NO +BUCKLING\s+FACTOR", text)[:, 1]
    if not (factors > 0).any():
        raise ValueError("it found no positive buckling factor")
    lowest = int(np.where(factors > 0, factors, np.inf).argmin())
    modes = text.split("E I G E N V A L U E    N U M B E R")[1:]
    if len(modes) <= lowest:
        raise ValueError("it printed no buckling mode")
    return float(factors[lowest]), displacements(modes[lowest])


def equivalent(stress: Floats) -> Floats:
    """Von Mises, of the six components in the last axis."""
    normal = stress[..., :3] - stress[..., :3].mean(axis=-1, keepdims=True)
    return floats(np.sqrt(1.5 * (normal**2).sum(axis=-1) + 3 * (stress[..., 3:] ** 2).sum(axis=-1)))


def _block(heading: str, text: str) -> Floats:
    if match := re.search(heading + _NUMBERS, text):
        return _table(match[1])
    raise ValueError("its results are missing or incomplete")


def _table(lines: str) -> Floats:
    # Fortran drops the E from an exponent of three digits.
    rows = re.sub(r"(?<=\d)([+-]\d{3})", r"E\1", lines).splitlines()
    table = floats([row.split()[:8] for row in rows])
    if not np.isfinite(table).all():
        raise ValueError("its results are not numbers")
    return table
