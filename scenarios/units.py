"""Units as people write them, and their factors to mm and MPa."""

import re
import unicodedata
from typing import Literal, NamedTuple, TypeAlias

from scenarios.messages import InputError

Quantity: TypeAlias = Literal["length", "stress", "line load"]

_PSI = 4.4482216152605 / 25.4**2
_KGF = 9.80665
_WATER = _KGF / 1e6  # MPa for each mm of head
_SEAWATER = 1.025 * _WATER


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
    ("kPa", "kN/m2", "kilopascal", "kPag"): 1e-3,
    ("GPa", "kN/mm2"): 1e3,
    ("N/cm2",): 1e-2,
    ("kN/cm2", "daN/mm2"): 10.0,
    ("bar", "barg"): 0.1,
    ("mbar", "hPa", "mbarg"): 1e-4,
    ("psi", "lbf/in2", "lb/in2", "psig"): _PSI,
    ("ksi", "kip/in2", "kips/in2"): 1e3 * _PSI,
    ("psf", "lbf/ft2", "lb/ft2"): _PSI / 144,
    ("kgf/mm2", "kg/mm2", "kp/mm2"): _KGF,
    ("kgf/cm2", "kg/cm2", "kp/cm2"): _KGF / 100,
    ("tf/m2", "t/m2", "ton/m2", "tonne/m2"): _KGF / 1000,
    ("kgf/m2", "kg/m2"): _KGF / 1e6,
    ("m of water", "mH2O", "m water", "mWC", "mWG", "mWS", "mWK", "mVS"): 1000 * _WATER,
    ("mm of water", "mmH2O", "mmWC", "mmWG"): _WATER,
    ("ft of water", "ftH2O", "ftWC"): 304.8 * _WATER,
    ("in of water", "inH2O", "inWC"): 25.4 * _WATER,
    ("m of seawater", "m seawater", "mSW", "m head", "m of head"): 1000 * _SEAWATER,
}
_LINE_LOADS = {
    ("N/mm",): 1.0,
    ("kN/m",): 1.0,
    ("N/m",): 1e-3,
    ("kN/mm",): 1e3,
    ("MN/m",): 1e3,
    ("kN/cm",): 100.0,
    ("tf/m",): _KGF,
    ("lbf/in", "lb/in"): 25.4 * _PSI,
    ("kip/in", "kips/in"): 25.4e3 * _PSI,
    ("kip/ft", "kips/ft"): 25.4e3 * _PSI / 12,
}
# What may well be a unit, or a factor on one, though we don't know it.
_UNIT_LIKE = re.compile(
    r"[/^²³%·]|^(?:[kKM]?N|k?gf?|kp|t|tf|ton\w*|lbf?|kips?|\w*[Pp][Aa]|atm|bara|psia)$"
    r"|[x×*] ?10|\b10{2,}\b|\b1[eE][-+]?\d"
)


def _key(text: str) -> str:
    """N/mm², N/mm^2, N·mm⁻², n_mm2 and "in N per mm2" all give the same key."""
    plain = unicodedata.normalize("NFKC", text).lower()
    return re.sub(
        r"^in (?=[a-z])(?!of )|\((?=g\)$)|(?<=\(g)\)$|(?<![a-z])per(?![a-z])|[-−](?=2)|[\s/^*_·.]",
        "",
        plain,
    )


def _units(quantity: Quantity, factors: dict[tuple[str, ...], float]) -> dict[str, Unit]:
    return {
        _key(name): Unit(names[0], quantity, factor)
        for names, factor in factors.items()
        for name in names
    }


_UNITS = _units("length", dict(_LENGTHS.items())) | _units("stress", dict(_STRESSES.items()))
_UNITS |= _units("line load", dict(_LINE_LOADS.items()))
EXAMPLES: dict[Quantity, str] = {
    "length": "mm, cm, m, in or ft",
    "stress": "MPa, N/mm2, kPa, Pa, psi or ksi",
}


def find_unit(text: str) -> Unit | None:
    return _UNITS.get(_key(text))


def is_like_a_unit(text: str) -> bool:
    return bool(find_unit(text) or _UNIT_LIKE.search(text.strip()))


def as_head(length: Unit) -> Unit:
    """A pressure given as a height. Seawater is the heavier guess, and is said."""
    return Unit(f"{length.symbol} of seawater", "stress", length.factor * _SEAWATER)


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
