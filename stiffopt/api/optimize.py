"""stiffopt.optimize"""

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from stiffopt.api.designed import Designed, designed
from stiffopt.api.result import Out
from stiffopt.studies.running import Progress, start_run
from stiffopt.studies.sizing import size


def optimize(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
    progress: Progress | None = None,
) -> Designed:
    """Find each panel's best layout that passes in every load case.

    `source` is a scenario, a panel table, an FE model, "example:NAME" or a DataFrame. `settings`
    go on top of it, as in {"rules.ends": "continuous"}. Files are written only if `out` is given.
    `progress` is called with (task, done, total). Bad input raises `InputError`.
    """
    return optimize_study(load_study(source, settings), out, progress)


def optimize_study(study: Study, out: Out, progress: Progress | None = None) -> Designed:
    runner = start_run(study.settings.search.workers, progress)
    return designed(size(study, runner), "optimize", out, runner)
