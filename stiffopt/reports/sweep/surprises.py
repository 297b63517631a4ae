"""A surprise in words, and as the summary gives it."""

import math
import re
from collections import Counter
from dataclasses import asdict
from typing import Any

from checks.working import Line, number_text
from scenarios.messages import counted, some
from scenarios.settings.sweep_points import value_text
from stiffopt.studies.design.columns import utilisation_text
from stiffopt.studies.sweep.blame import Blame
from stiffopt.studies.sweep.surprises import PROPORTIONS, Setback, Surprise


def _plain(text: str) -> str:
    """Without the braces of subscripts and of simple powers."""
    return re.sub(r"([_^])\{([\w,.]+)\}", r"\1\2", text)


def _change(line: Line, before: float) -> str:
    values = f"from {number_text(before)} to {number_text(line.value)} {line.unit}".rstrip()
    return f"{_plain(line.printed().symbol)} {'rises' if line.value > before else 'falls'} {values}"


def _extent(found: Surprise) -> str:
    more = [each for each in found.setbacks if each.new_layout]
    parts = []
    if more:
        extra, names = sum(each.extra_weld_m for each in more), [each.panel for each in more]
        parts.append(
            f"costs {extra:,.1f} m more weld in {counted(len(more), 'panel')} ({some(names)})"
        )
    if lost := [each.panel for each in found.setbacks if not each.new_layout]:
        parts.append(f"leaves no layout for {some(lost)}")
    text = (
        f"{found.setting} from {' to '.join(map(value_text, found.values))} (points "
        f"{found.points[0]} and {found.points[1]}) should help, but {' and '.join(parts)}."
    )
    if len(found.saved_m):
        others = counted(len(found.saved_m), "other")
        text += f" It saves {found.saved_m.sum():,.1f} m in {others}."
    if found.steps > 1:
        text += (
            f" Some panel needs more in {found.surprising_steps:,} of this setting's "
            f"{found.steps:,} steps, and this is the worst."
        )
    return text


def _obstacle(setback: Setback) -> str:
    if setback.check == PROPORTIONS:
        return "now has a profile that is too slender by the rules on proportions"
    if not setback.check:
        return "still passes, but the search's limits, its policy or the yard's rules turn it down"
    return f"now fails {setback.check}" + f" (section {setback.clause})" * bool(setback.clause)


def _checks(setbacks: list[Setback]) -> str:
    counts, first = Counter(map(_obstacle, setbacks)), setbacks[0]
    kinds = [f"{what} in {counted(count, 'panel')}" for what, count in counts.items()]
    text = f"The layout with less weld {'; it '.join(kinds)}. In {first.panel}, {first.layout}"
    if first.check not in ("", PROPORTIONS):
        values = map(utilisation_text, (first.utilisation_before, first.utilisation_after))
        text += f" goes from {' to '.join(values)} in {first.load_case}, and"
    return text + (f" gives way to {first.new_layout}." if first.new_layout else " is ruled out.")


def _reason(blame: Blame, setback: Setback) -> str:
    line, printed = blame.line, blame.line.printed()
    source = ", ".join(filter(None, (line.meaning, line.heading, line.reference)))
    rest = setback.utilisation_after - setback.utilisation_before - blame.share
    others = f", and all other effects {'add' if rest > 0 else 'take off only'} {abs(rest):.3f}"
    share = f" That alone adds {blame.share:.3f} to the utilisation{others * (abs(rest) > 5e-4)}."
    return (
        f"The main cause is {_plain(f'{printed.symbol} = {printed.formula}')} [{source}]: "
        f"{' and '.join(_change(*each) for each in blame.inputs)}, and "
        f"{_change(line, blame.before)}.{share * math.isfinite(rest)}"
    )


def surprise_record(found: Surprise) -> dict[str, Any]:
    sentences = [_extent(found), _checks(found.setbacks)]
    if found.blame:
        sentences.append(_reason(found.blame, found.setbacks[0]))
    return {
        "setting": found.setting,
        "values": list(found.values),
        "points": list(found.points),
        "text": " ".join(sentences),
        "panels": list(map(asdict, found.setbacks)),
    }
