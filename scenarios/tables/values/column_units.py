"""The unit of each column, from the file or the settings and never from a guess."""

from collections.abc import Mapping, Sequence

from scenarios.messages import quoted, some
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells import Sheet, empty_cells
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import REQUIRED_SIZES, REQUIRED_STRESSES
from scenarios.tables.headers.titles import Title, unit_for
from scenarios.units import EXAMPLES, Quantity, Unit, find_unit, unit_of

_TITLE_WITH_UNIT = {"length": "Length [mm]", "stress": "Sx [MPa]"}
_GOVERNED = {
    "length_unit": REQUIRED_SIZES,
    "thickness_unit": ("thickness",),
    "stress_unit": REQUIRED_STRESSES,
    "pressure_unit": ("pressure",),
}


def stated_unit(title: Title, settings: Input) -> str | None:
    """What the header or the settings give, unchecked."""
    column = title.column
    special = getattr(settings, column.unit_setting) if column.unit_setting else None
    general = settings.length_unit if column.kind == "length" else settings.stress_unit
    # Our own name for a column, such as sigma_x_mpa, says nothing of the user's unit.
    mapped = title.mapped_unit if title.mapped_unit not in ("mm", "mpa") else None
    if title.needs_own_unit:
        return next(iter(title.units), title.group_unit)
    choices = (*title.units, special, title.group_unit, mapped, general, title.mapped_unit)
    return next(filter(None, choices), None)


def _or_ignore(key: str) -> str:
    required = key in (*REQUIRED_SIZES, *REQUIRED_STRESSES)
    return "" if required else f', or ignore the column with input.columns.{key} = ""'


def warn_of_overruled_units(sheets: Sequence[Sheet], settings: Input, findings: Findings) -> None:
    """A user who sets a unit that every header contradicts may believe that it was applied."""
    for setting, keys in _GOVERNED.items():
        if (text := getattr(settings, setting)) is None:
            continue
        titles = [t for sheet in sheets for k, t in sheet.header.titles.items() if k in keys]
        if titles and all(t.units and find_unit(t.units[0]) != find_unit(text) for t in titles):
            findings.warnings.append(
                f"input.{setting} = {quoted(text)} was not applied to {quoted(titles[0].text)}, "
                "which states its own unit. Correct the header if that is wrong."
            )


def column_units(
    sheet: Sheet, settings: Input, of_format: Mapping[str, str], findings: Findings
) -> dict[str, Unit]:
    """`of_format` holds the units that a recognised export has where nothing else is stated."""
    units = {}
    unstated: dict[Quantity, list[str]] = {}
    header = sheet.header_place
    for key, title in sheet.header.titles.items():
        kind = title.column.kind
        if kind != "length" and kind != "stress":
            continue
        found = {text: unit_for(title.column, text) for text in title.units}
        wrong = [text for text, unit in found.items() if unit is None]
        if wrong:
            findings.problems.append(
                f"{header}, column {sheet.title(key)}: {quoted(wrong[0])} is not a unit of {kind}. "
                f"Use {EXAMPLES[kind]}{_or_ignore(key)}."
            )
        elif len({unit[1:] for unit in found.values() if unit}) > 1:
            findings.problems.append(
                f"{header}, column {sheet.title(key)}: it has two units, {' and '.join(found)}. "
                "Remove the wrong one from the header or the row of units."
            )
        elif title.needs_own_unit and not stated_unit(title, settings):
            findings.problems.append(
                f"{header}, column {sheet.title(key)}: it is no plain stress, so it needs a unit "
                "of its own. Put it in the header, as in 'Nx [kN/m]' or 'Head [m]'."
            )
        elif text := stated_unit(title, settings) or of_format.get(key):
            units[key] = unit_for(title.column, text) or unit_of(kind, text)
            if title.puzzles and not title.units:
                findings.warnings.append(
                    f"{header}, column {sheet.title(key)}: {quoted(title.puzzles[0])} is no unit "
                    f"that we know, so the column is read in {units[key].symbol}."
                )
        elif not empty_cells(sheet.cells[key]).all():
            unstated.setdefault(kind, []).append(sheet.title(key))
            findings.unstated[f"input.{title.column.unit_setting or kind + '_unit'}"] = None
    for keys in (REQUIRED_SIZES[:2], REQUIRED_STRESSES):
        own = {key: units[key].symbol for key in keys if key in units}
        alike = [sheet.header.titles[key] for key in own]
        by_settings = any(not (title.units or title.group_unit) for title in alike)
        if len(set(own.values())) > 1 and by_settings and any(title.group_unit for title in alike):
            read = ", ".join(f"{sheet.title(key)} in {unit}" for key, unit in own.items())
            findings.warnings.append(
                f"{header}: a heading's unit reaches only some columns: {read}. Give each its own."
            )
    for kind, titles in unstated.items():
        findings.problems.append(
            f"{header}: no unit is stated for {some(titles)}. Put it in the header, as in "
            f"'{_TITLE_WITH_UNIT[kind]}', or set input.{kind}_unit ({EXAMPLES[kind]})."
        )
    return units
