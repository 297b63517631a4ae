"""Steel grades, and the nominal yield stress of each in MPa."""

import re

# EN 10025, EN 10225 and the Chinese grades: the number is the yield stress, if no other follows.
_STRUCTURAL = re.compile(
    r"(?:EN\d{5}\d?)?[SQ](235|275|345|355|390|420|460|500|550|620|690)(?!\d|.*(?<!\d)\d{3}(?!\d)).*"
)
# The class societies' hull steels (IACS UR W11 and W16), with or without a society's prefix.
_HULL = re.compile(
    r"(?:DNV|NV|VL|LR|AB|ABS|BV)?(?:GRADE)?([ABDEF]?[HW]?|HT)(\d+S?|NS|MS)?(?:Z\d\d|TM)?"
)
_HULL_STRENGTHS = {"27": 265, "27S": 265, "32": 315, "36": 355, "40": 390, "47": 460}
_HULL_STRENGTHS |= {str(mpa): mpa for mpa in (420, 460, 500, 550, 620, 690)}
_PLAIN = (235, 265, 275, 315, 355, 390, 420, 460, 500, 550, 620, 690)
# Strength classes only: a yield stress says nothing of toughness. 345 and 265 are left out, as
# they are also what thick plates of S355 and S275 have.
_CLASSES: dict[float, str] = {235: "S235 or NS", 275: "S275", 315: "H32", 355: "S355 or H36"}
_CLASSES |= {390: "H40", **{mpa: f"S{mpa}" for mpa in (420, 460, 500, 550, 620, 690)}}


def yield_of_grade(text: str) -> float | None:
    """None for anything else. A36 is one such: 250 MPa to ASTM, and 355 to a class society."""
    name = re.sub(r"[\s_/-]", "", text).upper()
    if match := _STRUCTURAL.fullmatch(name):
        return float(match[1])
    if name.isdecimal():
        return float(name) if name in map(str, _PLAIN) else None
    if name == "A36" or not (match := _HULL.fullmatch(name)) or not any(match.groups()):
        return None
    if match[2] in (None, "NS", "MS"):
        return 235.0 if match[1] in ("", "A", "B", "D", "E") else None
    return _HULL_STRENGTHS.get(match[2])


def grade_text(yield_mpa: float) -> str:
    """Such as "355 MPa (S355 or H36)": the yield stress, and the classes that have just that."""
    classes = _CLASSES.get(round(float(yield_mpa), 6))
    return f"{yield_mpa:g} MPa" + f" ({classes})" * bool(classes)
