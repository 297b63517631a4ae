"""stiffopt.export"""

import re
from itertools import count
from pathlib import Path

import pandas as pd

from scenarios.fe.extraction import Extraction
from scenarios.fe.readers import reader_name
from scenarios.fe.readers.common.files import all_beside, stem
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source, load_scenario
from scenarios.study import Study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.api.result import Out, ResultTable, result_folder, written
from stiffopt.output import ResultFolder
from stiffopt.output.failures import plain_errors
from stiffopt.reports.design import design_summary
from stiffopt.reports.members import members_table
from stiffopt.solvers.stiffened import deck_writer
from stiffopt.solvers.stiffened.genie import NOT_RUN, genie_script
from stiffopt.studies.comparison.record import RECORD, record_text
from stiffopt.studies.exporting import design_to_export, open_study, read_back_text
from stiffopt.studies.exporting.placing import export_notices, place_members, stiffenings
from stiffopt.studies.running import Progress, start_run


class Members(ResultTable):
    """The rows of members.csv, with `layouts` (a row per panel), `summary` and `files`."""

    layouts: pd.DataFrame


def export(
    source: Source,
    settings: Overrides | None = None,
    *,
    layouts: LayoutSource | None = None,
    out: Out = None,
) -> Members:
    """List every stiffener and stringer, and write the FE model with them in it.

    The layouts are those of `check` where any are given, and else those of `optimize`.
    """
    return export_study(*open_study(load_scenario(source, settings)), layouts, out)


def export_study(
    study: Study,
    found: Extraction | None,
    layouts: LayoutSource | None,
    out: Out,
    progress: Progress | None = None,
) -> Members:
    scenario, writer = study.scenario, deck_writer(study.scenario)
    runner = start_run(study.settings.search.workers, progress)
    design = design_to_export(study, found, layouts, runner)
    members, notices = place_members(design, found), list(export_notices(design, found))
    texts: dict[str, str] = {}
    if found:
        model = scenario.folder / study.settings.input.panels[0]
        name = re.sub(r"[^A-Za-z0-9_-]", "_", stem(model)) + "-stiffened"  # solvers are particular
        panels = stiffenings(design, found, members)
        if writer:
            deck = Path(out or "", name + writer.suffix)
            texts = {deck.name: writer.text(panels), f"{name}.toml": read_back_text(scenario, deck)}
        elif reader_name(model) == "sesam":
            texts, notices = {f"{name}.js": genie_script(panels)}, [*notices, NOT_RUN]
        else:
            notices.append("No model is written: that takes a CalculiX or a Nastran deck.")
    result = Members(members_table(design, members))
    result.layouts, result.summary = design.table, design_summary(design, "export")
    result.summary["notices"] += notices
    result.summary |= {"members": len(result), "model": next(iter(texts), None)}

    def write(folder: ResultFolder) -> None:
        folder.write_csv("members.csv", result)
        for file, text in texts.items():
            folder.write_text(file, text)
        folder.write_csv("exported/layouts.csv", design.table)
        folder.write_json("exported/summary.json", result.summary)
        folder.write_text(f"exported/{RECORD}", record_text(design, result.summary))

    aside = _set_aside(deck, texts[deck.name], writer.results) if found and writer and out else ()
    folder = result_folder(out, scenario, design.study.reading.files, result.summary)
    result.files = written(folder, write)
    result.files.warnings += aside
    return result


def _set_aside(deck: Path, text: str, endings: tuple[str, ...]) -> tuple[str, ...]:
    """An earlier export's results would be read as this one's."""
    if deck.is_file() and deck.read_bytes() == text.encode("utf-8", errors="replace"):
        return ()
    warnings = []
    for results in all_beside(deck, endings):
        names = (results.with_name(f"{results.name}.old{number}") for number in count(1))
        with plain_errors(results):
            kept = results.rename(next(name for name in names if not name.exists()))
        warnings.append(f"{results.name} was solved with other stiffeners. It is now {kept.name}.")
    return tuple(warnings)
