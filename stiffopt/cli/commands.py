"""The commands. Each imports what it runs on use, which keeps `--help` clear of the numerics."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from scenarios.messages import InputError, Unstated, counted, some
from stiffopt.cli.options import (
    DEFAULT_OUT,
    Case,
    CatalogueOut,
    Coupled,
    Example,
    ExampleFolder,
    ExampleOut,
    Input,
    LayoutsFile,
    Model,
    NewResults,
    OldResults,
    Out,
    Own,
    PanelNames,
    Panels,
    Plot,
    Point,
    ReportOut,
    ScenarioOut,
    Scheduler,
    Set,
    Strict,
    SweepPoint,
    Top,
)
from stiffopt.version import __version__

if TYPE_CHECKING:
    from scenarios.study import Study
    from stiffopt.api.result import ResultTable

BAD_INPUT, SOME_FAIL, INTERRUPTED = 2, 3, 130

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"stiffopt {__version__}")
        raise typer.Exit


@app.callback()
def _front_door(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Find the least-weld stiffening of steel plating that passes in every load case.

    Start with: stiffopt optimize example:side-wall

    Exit status: 0 all is well, 2 bad input, 3 some panel fails or has no layout, or with
    --strict a warning.
    """


def _command(function: Callable[..., None]) -> Callable[..., None]:
    """Adds it to `app`, with --strict, and with bad input refused plainly."""

    @wraps(function)
    def run(strict: bool, **arguments: Any) -> None:
        from stiffopt.cli.printing import terminal
        from stiffopt.output.staging import repair

        terminal.warned.clear()
        try:
            if out := arguments.get("out"):  # first, as an input may be among the files there
                terminal.warn(repair(out))
            function(**arguments)
        except InputError as error:
            for problem in error.problems:
                typer.echo(f"Error: {problem}", err=True)
            raise typer.Exit(BAD_INPUT) from None
        if strict and terminal.warned:
            terminal.say(f"--strict: {counted(len(terminal.warned), 'warning')} above.", "bold red")
            raise typer.Exit(SOME_FAIL)

    own = signature(function)
    strict = Parameter("strict", Parameter.KEYWORD_ONLY, default=False, annotation=Strict)
    run.__signature__ = own.replace(parameters=[*own.parameters.values(), strict])  # type: ignore[attr-defined]
    run.__annotations__ = function.__annotations__ | {"strict": Strict}
    return app.command(short_help=(function.__doc__ or "").partition("\n")[0])(run)


def _settings(assignments: list[str] | None, **by_option: Any) -> dict[str, Any]:
    """An option, such as trade_coupled for trade.coupled, counts only where it was given."""
    from scenarios.settings.overrides import parse_assignments

    given = {name.replace("_", ".", 1): value for name, value in by_option.items() if value}
    return parse_assignments(assignments) | given


def _study(source: str, settings: dict[str, Any]) -> "Study":
    from scenarios.study import load_study
    from stiffopt.cli.printing import terminal
    from stiffopt.studies.running.process import keep_freed_memory

    keep_freed_memory()  # reading gains as much from it as the checks do
    study = load_study(source, settings)
    terminal.print_reading(study.reading)
    return study


def _print_ending(result: "ResultTable", out: Path) -> None:
    from stiffopt.cli.printing import terminal

    terminal.warn(result.summary["warnings"])
    if not terminal.warned:  # for --strict: other steel left unchecked has its warning already
        unchecked = result.summary.get("unchecked", ())
        terminal.warn(
            f"NOT CHECKED: {each['reason']}: {some(each['names'])}." for each in unchecked
        )
    terminal.warn(result.files.warnings)
    terminal.print_written(result.files, out)


def _finish(result: "ResultTable", out: Path, failing: object = False) -> None:
    _print_ending(result, out)
    if failing or result.summary.get("pillars_failing"):
        raise typer.Exit(SOME_FAIL)


@_command
def example(name: Example = None, folder: ExampleFolder = None, out: ExampleOut = None) -> None:
    """List the bundled examples, or copy one out."""
    from scenarios.examples import descriptions
    from stiffopt.cli.printing import terminal

    if name is None:
        terminal.print_table(["Example", "What it is"], list(descriptions().items()))
        terminal.say("Copy one out with `stiffopt example NAME`, or give example:NAME as INPUT.")
        return
    from stiffopt.api.example import example

    terminal.say(f"Copied. Its scenario is {example(name, folder or out)}")


@_command
def init(source: Own, out: ScenarioOut = Path(), assignments: Set = None) -> None:
    """Write scenario.toml for your own table or model, with a zone for each group."""
    from stiffopt.api.init import QUESTIONS, start_scenario
    from stiffopt.cli.printing import terminal
    from stiffopt.reports.first_scenario import presets_by_group

    settings = _settings(assignments)
    while True:
        try:
            path, study = start_scenario(source, settings, out)
            break
        except Unstated as error:
            if not terminal.is_attended() or settings.keys() >= set(error.settings):
                raise
            settings |= {name: typer.prompt(QUESTIONS[name]).strip() for name in error.settings}
    terminal.print_reading(study.reading)
    presets = [(group or "(none)", preset) for group, preset in presets_by_group(study).items()]
    terminal.print_table(["Group", "Preset, by its name"], presets)
    terminal.say(f"Written: {path}. Check its presets and load cases, then run optimize on it.")


@_command
def optimize(source: Input, out: Out = DEFAULT_OUT, assignments: Set = None) -> None:
    """Find each panel's best layout: layouts.csv, summary.json, drawings and review.html."""
    from stiffopt.api.optimize import optimize_study
    from stiffopt.cli.printing import design, terminal

    study = _study(source, _settings(assignments))
    with terminal.progress_bar() as progress:
        result = optimize_study(study, out, progress)
    design.print_design(result, result.summary)
    _finish(result, out, result.summary["panels_failing"])


@_command
def check(
    source: Input, layouts: LayoutsFile = None, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Check given layouts in every load case: checks.csv, and the reports in checked/."""
    from scenarios.study import load_study
    from scenarios.study.given_layouts import given_layouts
    from stiffopt.api.check import check_given
    from stiffopt.cli.printing import design, terminal

    given = given_layouts(load_study(source, _settings(assignments)), layouts)
    terminal.print_reading(given.study.reading)
    with terminal.progress_bar() as progress:
        result = check_given(given, out, progress)
    design.print_design(result.layouts, result.summary)
    _finish(result, out, result.summary["panels_failing"])


@_command
def explain(
    source: Input,
    panels: Panels,
    case: Case = None,
    layouts: LayoutsFile = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """A panel's calculation sheet, and why cheaper layouts fail."""
    from stiffopt.api.explain import explain_study
    from stiffopt.cli.printing.explanation import print_explained

    result = explain_study(_study(source, _settings(assignments)), panels, case, layouts, out)
    print_explained(result)
    _finish(result, out, not result.summary["passes"])


@_command
def catalogue(out: CatalogueOut = None, assignments: Set = None) -> None:
    """List the built-in profiles."""
    from stiffopt.api.catalogue import listed
    from stiffopt.cli.printing import terminal
    from stiffopt.cli.printing.profiles import print_catalogue

    table, files = listed(_settings(assignments), out)
    print_catalogue(table)
    terminal.warn(files.warnings)


@_command
def trade(
    source: Input,
    coupled: Coupled = False,
    points: Point = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """Trade weld against mass: front.csv, its plot, and the layouts of each point."""
    from stiffopt.api.trade import trade_study
    from stiffopt.cli.printing import terminal, trade

    study = _study(source, _settings(assignments, trade_coupled=coupled, trade_points=points))
    with terminal.progress_bar() as progress:
        result = trade_study(study, out, progress)
    trade.print_traded(result, out)
    _finish(result, out, result.summary["panels_without_layout"])


@_command
def sweep(
    source: Input,
    points: SweepPoint = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
    scheduler: Scheduler = None,
) -> None:
    """Optimize at every point of the [sweep] table: sweep.csv, plots and the best points.

    If it is stopped, sweep.csv is marked as partial, and the same command carries on.
    With --point, a sweep that is in --out already is not run again.
    """
    from stiffopt.api.sweep import begin_sweep, finish_sweep, is_only_for_designs, point_design
    from stiffopt.cli.printing import sweep, terminal

    run, asked = begin_sweep(source, _settings(assignments), out), sorted(set(points or ()))
    failing = False
    if is_only_for_designs(run, out, asked):
        sweep.print_if_partial(out)
    else:
        sweep.print_plan(run)
        try:
            with sweep.progress_display() as progress:
                result = finish_sweep(run, out, scheduler, progress)
        except (KeyboardInterrupt, InputError) as stop:
            sweep.print_stopped(run, out)
            if isinstance(stop, InputError):
                raise
            raise typer.Exit(INTERRUPTED) from None
        sweep.print_swept(result, result.summary)
        _print_ending(result, out)
        failing = bool((result["feasible"] != "yes").any())
    for point in asked:
        with terminal.progress_bar() as progress:
            design = point_design(run.plan, point, out, progress)
        sweep.print_point(run.plan.sweep, design)
        _print_ending(design, out)
        failing |= bool(design.summary["panels_failing"] or design.summary["pillars_failing"])
    if failing:
        raise typer.Exit(SOME_FAIL)


@_command
def extract(
    source: Model, plot: Plot = None, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Find an FE model's panels and design stresses: panels.csv, skipped.csv and pictures."""
    from stiffopt.api.extract import extract
    from stiffopt.cli.printing.models import print_extracted

    result = extract(source, _settings(assignments, extract_plot=plot), out=out)
    print_extracted(result.summary)
    _finish(result, out)


@_command
def screen(source: Model, out: Out = DEFAULT_OUT, assignments: Set = None) -> None:
    """Find the largest plate field that passes at each element: screening.csv, .vtu and .png."""
    from stiffopt.api.screen import screen
    from stiffopt.cli.printing import models, terminal

    with terminal.progress_bar() as progress:
        result = screen(source, _settings(assignments), out=out, progress=progress)
    models.print_screened(result.summary)
    _finish(result, out, result.summary["elements_without_size"])


@_command
def verify(
    source: Input,
    panels: PanelNames = None,
    top: Top = None,
    case: Case = None,
    layouts: LayoutsFile = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """Analyse a panel's layout to collapse, in CalculiX or semi-analytically: verify.json."""
    from scenarios.study import load_study
    from stiffopt.api.verify import run_jobs
    from stiffopt.cli.printing import terminal, verification
    from stiffopt.studies.verification.jobs import plan_jobs

    study = load_study(source, _settings(assignments))
    study, jobs = plan_jobs(study, panels or [], top, case, layouts)
    terminal.print_reading(study.reading)
    verification.print_plan(jobs)
    with terminal.progress_bar() as progress:
        result = run_jobs(study, jobs, out, progress)
    verification.print_results(result.summary)
    _finish(result, out, result.summary["panels_not_in_order"])


@_command
def export(
    source: Input, layouts: LayoutsFile = None, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Put the stiffeners into the FE model: members.csv, and the model ready to solve."""
    from scenarios.settings.scenario import load_scenario
    from stiffopt.api.export import export_study
    from stiffopt.cli.printing import design, terminal
    from stiffopt.studies.exporting import open_study

    study, found = open_study(load_scenario(source, _settings(assignments)))
    terminal.print_reading(study.reading)
    with terminal.progress_bar() as progress:
        result = export_study(study, found, layouts, out, progress)
    design.print_design(result.layouts, result.summary)
    _finish(result, out, result.summary["panels_failing"])


@_command
def iterate(source: Model, out: Out = DEFAULT_OUT, assignments: Set = None) -> None:
    """Size, solve and resize until the FE model confirms the design: iterations.csv too.

    If it is stopped, or waits for you to solve a round, the same command carries on.
    """
    from scenarios.settings.scenario import load_scenario
    from stiffopt.api.iterate import ROUNDS, iterated
    from stiffopt.cli.printing import design, terminal
    from stiffopt.studies.iteration import begin, iterate_design
    from stiffopt.studies.running import start_run

    scenario = load_scenario(source, _settings(assignments))
    with terminal.progress_bar() as progress:
        runner = start_run(scenario.settings.search.workers, progress)
        rounds, study, found = begin(scenario, out / ROUNDS, runner)
        terminal.print_reading(study.reading)
        terminal.say(f"Solver: {' '.join(rounds.command or ['none'])}", "dim")
        result = iterated(
            iterate_design(rounds, study, found, runner, design.print_run), out, runner
        )
    design.print_design(result, result.summary)
    terminal.say(result.summary["outcome"], "bold" if result.summary["converged"] else "bold red")
    _finish(result, out, not result.summary["converged"])


@_command
def report(
    source: Input,
    layouts: LayoutsFile = None,
    out: ReportOut = Path("report"),
    assignments: Set = None,
) -> None:
    """Issue one design: report.pdf, with its review page and its handover files."""
    from scenarios.settings.scenario import load_scenario
    from stiffopt.api.report import report_study
    from stiffopt.cli.printing import design, terminal
    from stiffopt.studies.exporting import open_study

    study, found = open_study(load_scenario(source, _settings(assignments)))
    terminal.print_reading(study.reading)
    with terminal.progress_bar() as progress:
        result = report_study(study, found, layouts, out, progress)
    design.print_design(result, result.summary)
    _finish(result, out, result.summary["panels_failing"])


@_command
def compare(
    old: OldResults, new: NewResults, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Tell what changed between two results folders: changes.csv, a page and drawings."""
    from stiffopt.api.compare import compare
    from stiffopt.cli.printing.comparison import print_compared

    result = compare(old, new, _settings(assignments), out=out)
    print_compared(result)
    _finish(result, out)
