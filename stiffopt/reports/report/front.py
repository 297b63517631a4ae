"""The cover, and what a signer must know first: what was not checked, and what was assumed."""

from collections.abc import Iterator
from typing import Any

from scenarios.messages import counted, some
from stiffopt.reports.document import Block, Bullets, Cell, Heading, Table, Text
from stiffopt.reports.title_block import title_block
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import utilisation_text
from stiffopt.studies.design.pillars import failing_pillars

_SIGNERS = "Prepared by", "Checked by", "Approved by"
_SIDES = {
    "inside": "inside: under a deck, and on a wall towards the model's middle",
    "outside": "outside: on top of a deck, and on a wall away from the model's middle",
}


def _pairs_table(pairs: dict[str, str]) -> Table:
    return Table("1 3", (), [[Cell(name, strong=True), text] for name, text in pairs.items()])


def _verdict(design: Design, summary: dict[str, Any]) -> Iterator[Text]:
    failing = [
        f"{summary[f'{noun}s_failing']:,} of {counted(summary[f'{noun}s'], noun)}"
        for noun in ("panel", "pillar")
        if summary[f"{noun}s_failing"]
    ]
    if failing:
        names = [*design.study.panels.names[~design.ok], *failing_pillars(design.pillars)]
        yield Text(f"NOT FIT TO BUILD. FAILING: {' and '.join(failing)} ({some(names)}).", "alert")
    else:
        checked = " and ".join(
            counted(summary[f"{n}s"], n) for n in ("panel", "pillar") if summary[f"{n}s"]
        )
        yield Text(f"Everything that was checked passes, in every load case: {checked}.", "good")
    yield Text(f"{summary['headline']}.", "warning" if summary["strength_only"] else "")
    if left := [each["reason"] for each in summary["unchecked"]]:
        yield Text(f"NOT CHECKED: {'; '.join(left)}. See section 1.", "alert")
    if count := len(summary["warnings"]):
        yield Text(f"Section 1 has {counted(count, 'warning')} to read before signing.", "warning")


def cover(design: Design, summary: dict[str, Any]) -> Iterator[Block]:
    block, built = title_block(design.study), design.table[design.ok]
    yield Text(block["Project"], "title")
    yield Text("Stiffening of plating: design report")
    yield _pairs_table({name: text for name, text in block.items() if name not in _SIGNERS})
    yield Heading("Result", 3)
    yield from _verdict(design, summary)
    row = design.verdict.usage.argmax()
    worst, limit = design.table.iloc[row], design.verdict.limit[row]
    remark = ", in the panels that pass" * (not design.ok.all())
    origins = design.table.groupby(design.origin).size()
    yield _pairs_table(
        {
            "Highest utilisation": f"{utilisation_text(worst['utilisation'], limit)} in "
            f"{worst['panel']}, by {worst['governing_check']} in {worst['governing_case']}",
            "Load cases": f"{summary['load_cases']:,}",
            "Layouts": "; ".join(f"{count:,} {origin}" for origin, count in origins.items()),
            "Weld": f"{built['weld_m'].sum():,.1f} m{remark}",
            "Added steel": f"{built['added_mass_kg'].sum():,.0f} kg{remark}",
        }
    )
    yield Heading("Signatures", 3)
    rows = [[role, block[role], "", ""] for role in _SIGNERS]
    yield Table("2 3 4 2", ("", "Name", "Signature", "Date"), rows, "form")


def _not_checked(design: Design, summary: dict[str, Any]) -> Iterator[Block]:
    for each in summary["unchecked"]:
        area = f", {each['area_m2']:,.2f} m²" if each["area_m2"] else ""
        yield Text(f"NOT CHECKED: {each['reason']}{area}: {some(each['names'], 40)}.", "alert")
    served = design.study.basis.by_panel(lambda own: own.checks_service)
    items = [
        "Fatigue, anywhere.",
        "The strength of the frames, girders and columns round the panels, and the stability of "
        "the structure as a whole.",
        "Connections and brackets, and the strength of continuous fillet welds.",
    ]
    items += ["Pillars and struts: none is in the input."] * design.pillars.empty
    if count := int((~served).sum()):
        items.append(f"Deflection and vibration, in {counted(count, 'panel')}.")
    yield Bullets(items)


def _assumed(design: Design) -> Iterator[str]:
    study, by_panel = design.study, design.study.basis.by_panel
    relieved = by_panel(lambda own: own.rules.stress_relief)
    if design.is_solved:
        yield "The stresses are those of an FE run with these very plates and members."
    elif relieved.any():
        where = "" if relieved.all() else f" in {counted(int(relieved.sum()), 'panel')}"
        yield (
            f"The stress along the stiffeners is relieved by their area{where}, with each panel's "
            "force held. Stiffened panels draw more force, and stiffopt has not seen an FE run "
            "that confirms these layouts."
        )
    else:
        yield "The stresses are used as given: the stiffeners relieve none."
    yield "The load cases are design loads. stiffopt adds no factor but those of section 2."
    yield "The frames hold each panel's edges, unless the input gives an edge as free."
    if (design.layouts.stringers > 0).any() or by_panel(lambda s: s.rules.ends == "sniped").any():
        yield "A sniped end keeps at least a quarter of its height. Stringers count as sniped."
    if study.sites:
        for side in sorted(set(by_panel(lambda own: own.export.side))):
            yield f"Members stand on the {_SIDES.get(side, f'{side} side')} (export.side)."
    yield "Lengths run from frame to frame. A bulb flat is checked and weighed as an angle."
    yield (
        "Checks marked “added” are stiffopt's own. DNV-RP-C201's formulas and equation numbers "
        "come from secondary sources and are tested against published calculations, not against "
        "the printed practice."
    )


def limits(design: Design, summary: dict[str, Any]) -> Iterator[Block]:
    yield Heading("Limits of this report")
    yield Heading("Not checked", 2)
    yield from _not_checked(design, summary)
    yield Heading("Assumed", 2)
    yield Bullets(list(_assumed(design)))
    for title, key in (("Warnings", "warnings"), ("Notes", "notices")):
        if summary[key]:
            yield Heading(title, 2)
            yield Bullets(summary[key])
