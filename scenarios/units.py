"""Units as people write them, and their factors to mm and MPa."""

import re
import unicodedata
from typing import Literal, NamedTuple, TypeAlias

from scenarios.messages import InputError

Quantity: TypeAlias = Literal["length", "stress"]

_PSI = 4.4482216152605 / 25.4**2
_KGF = 9.80665


class Unit(NamedTuple):
    symbol: str
    quantity: Quantity
    factor: float


_LENGTHS = {
    ("mm", "millimeter", "millimetre", "millimeters", "millimetres"): 1.0,
    ("cm", "centimeter", "centimetre", "centimeters", "centimetres"): 10.0,
    ("dm",): 100.0,
    ("m", "meter", "metre", "meters", "metres"): 1000.0,
    ("in", "inch", "inches", '"'): 25.4,
    ("ft", "foot", "feet"): 304.8,
}
_STRESSES = {
    ("MPa", "N/mm2", "MN/m2", "megapascal"): 1.0,
    ("Pa", "N/m2", "pascal"): 1e-6,
    ("kPa", "kN/m2", "kilopascal"): 1e-3,
    ("GPa", "kN/mm2"): 1e3,
    ("N/cm2",): 1e-2,
    ("kN/cm2", "daN/mm2"): 10.0,
    ("bar",): 0.1,
    ("mbar", "hPa"): 1e-4,
    ("psi", "lbf/in2", "lb/in2"): _PSI,
    ("ksi", "kip/in2", "kips/in2"): 1e3 * _PSI,
    ("psf", "lbf/ft2", "lb/ft2"): _PSI / 144,
    ("kgf/mm2", "kg/mm2"): _KGF,
    ("kgf/cm2", "kg/cm2"): _KGF / 100,
    ("tf/m2", "t/m2"): _KGF / 1000,
}


def _key(text: str) -> str:
    """N/mm², N/mm^2, N·mm⁻², n_mm2 and "in N per mm2" all give the same key."""
    plain = unicodedata.normalize("NFKC", text).lower()
    return re.sub(r"^in (?=[a-z])|(?<![a-z])per(?![a-z])|[-−](?=2)|[\s/^*_·.]", "", plain)


def _units(quantity: Quantity, factors: dict[tuple[str, ...], float]) -> dict[str, Unit]:
    return {
        _key(name): Unit(names[0], quantity, factor)
        for names, factor in factors.items()
        for name in names
    }


_UNITS = _units("length", dict(_LENGTHS.items())) | _units("stress", dict(_STRESSES.items()))
EXAMPLES: dict[Quantity, str] = {
    "length": "mm, cm, m, in or ft",
    "stress": "MPa, N/mm2, kPa, Pa, psi or ksi",
}


def find_unit(text: str) -> Unit | None:
    return _UNITS.get(_key(text))


def unit_of(quantity: Quantity, text: str) -> Unit:
    unit = find_unit(text)
    if unit is None or unit.quantity != quantity:
        raise InputError(f"'{text}' is not a unit of {quantity}. Use {EXAMPLES[quantity]}.")
    return unit


def length_factor(unit: str) -> float:
    """What a length in this unit is multiplied by to give mm."""
    return unit_of("length", unit).factor


def stress_factor(unit: str) -> float:
    """What a stress in this unit is multiplied by to give MPa."""
    return unit_of("stress", unit).factor
