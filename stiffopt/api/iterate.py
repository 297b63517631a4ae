"""stiffopt.iterate"""

from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from optimizer.batches import Runner
from scenarios.messages import InputError
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source, load_scenario
from stiffopt.api.designed import Designed
from stiffopt.api.result import Out, as_image, result_folder, written
from stiffopt.output import ResultFolder
from stiffopt.reports.design import design_summary, write_design
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.iteration import convergence_figure, iterations_table
from stiffopt.reports.members import members_table
from stiffopt.studies.exporting import read_back_text
from stiffopt.studies.exporting.placing import place_members
from stiffopt.studies.iteration import AS_BUILT, Iteration, begin, iterate_design
from stiffopt.studies.running import Progress, start_run

ROUNDS = "rounds"


class Iterated(Designed):
    """The rows of layouts.csv, with `iterations`, `members`, `summary` and `files`."""

    iterations: pd.DataFrame
    members: pd.DataFrame

    def pictures(self) -> Iterable[str]:
        yield as_image(as_png(convergence_figure(self.iterations, self.summary)), "Convergence")
        yield from super().pictures()


def iterate(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
    progress: Progress | None = None,
) -> Iterated:
    """Size, solve and resize, until every panel passes on the stresses of the model as built.

    `source` is a CalculiX or a Nastran deck, or a scenario that names one. With `out`, each round
    is kept there, and a later call carries on from it. The arguments are those of `optimize`.
    """
    scenario = load_scenario(source, settings)
    runner = start_run(scenario.settings.search.workers, progress)
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        rounds, study, found = begin(scenario, Path(folder, ROUNDS), runner)
        if out is None and rounds.command is None:
            raise InputError(
                "Without a solver the model must be kept: give `out`, or iterate.solver."
            )
        return iterated(iterate_design(rounds, study, found, runner, lambda run: None), out, runner)


def iterated(iteration: Iteration, out: Out, runner: Runner) -> Iterated:
    design = iteration.design
    result = Iterated(design.table)
    result._design, result.case_layouts = design, None
    result.summary = design_summary(design, "iterate")
    result.iterations = iterations_table(iteration.runs)
    result.members = members_table(design, place_members(design, iteration.found))

    def write(folder: ResultFolder) -> None:
        write_design(folder, design, result.summary, runner)
        folder.retire(AS_BUILT)
        if deck := result.summary["model"]:
            text = read_back_text(design.study.scenario, folder.folder / deck, folder.folder)
            folder.write_text(AS_BUILT, text)
        folder.write_csv("members.csv", result.members)
        folder.write_csv("iterations.csv", result.iterations)
        figure = convergence_figure(result.iterations, result.summary)
        folder.write_bytes("iterations.png", as_png(figure))

    folder = result_folder(out, design.study.scenario, design.study.reading.files, result.summary)
    result.files = written(folder, write)
    return result
