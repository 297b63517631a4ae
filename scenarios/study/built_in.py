"""The built-in profiles."""

from checks.profiles import Profile, bulb_flat, from_designation

# Rolled sizes: total height, and the web thicknesses that it comes in.
_BULB_SIZES = {
    80: (5, 6, 7),
    100: (6, 7, 8),
    120: (6, 7, 8),
    140: (7, 8, 10),
    160: (7, 8, 9, 11.5),
    180: (8, 9, 10, 11.5),
    200: (8.5, 9, 10, 11, 12),
    220: (9, 10, 11, 12),
    240: (9.5, 10, 11, 12),
    260: (10, 11, 12),
    280: (10.5, 11, 12, 13),
    300: (11, 12, 13),
    320: (11.5, 12, 13, 14),
    340: (12, 13, 14, 15),
    370: (12.5, 13, 14, 15, 16),
    400: (13, 14, 15, 16),
    430: (14, 15, 17, 20),
}
_ANGLES = """
    L65x50x5 L75x50x6 L80x60x7 L100x50x6 L100x65x7 L100x75x8 L120x80x8 L120x80x10 L130x65x8
    L150x75x9 L150x90x10 L150x100x12 L200x100x10 L200x100x12 L200x150x15 L250x90x10 L250x90x12
"""
_FLATS = """
    FB50x5 FB60x6 FB80x8 FB90x8 FB100x10 FB110x10 FB120x12 FB130x12 FB150x12 FB150x15 FB160x15
    FB180x20 FB200x20 FB250x25
"""
_TEES = """
    T150x6+80x8 T200x8+100x10 T250x8+150x10 T300x9+150x12 T300x9+240x11 T400x12+200x16
    T500x15+250x20 T600x18+300x25
"""
# Light, commonly stocked bulbs, no deeper than the stringers that usually cross them.
_DEFAULT_STIFFENERS = """
    HP80x5 HP80x6 HP100x6 HP100x7 HP100x8 HP120x6 HP120x7 HP120x8 HP140x7 HP140x8 HP160x7 HP160x8
    HP180x8 HP180x9 HP200x9 HP200x10 HP220x10 HP240x10 HP260x11 HP300x11
"""


def _designated(names: str) -> tuple[Profile, ...]:
    return tuple(from_designation(name) for name in names.split())


FAMILIES: dict[str, tuple[Profile, ...]] = {
    "bulbs": tuple(bulb_flat(h, t) for h, webs in _BULB_SIZES.items() for t in webs),
    "angles": _designated(_ANGLES),
    "flats": _designated(_FLATS),
    "tees": _designated(_TEES),
}
DEFAULT_STIFFENERS = _designated(_DEFAULT_STIFFENERS)
DEFAULT_STRINGERS = FAMILIES["tees"]
