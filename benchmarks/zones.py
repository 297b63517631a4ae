"""What zones, limit states, presets and alignment add to the time of `optimize`.

Run as `python -m benchmarks.zones [PANELS]` on an idle machine.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import stiffopt
from benchmarks.timing import print_table, ratio
from benchmarks.topside import topside

# Mixed through every wall. No two are equal, or the search would take them as one.
TEN = [{"panels": f"W*{n}", "rules.material_factor": 1.15 + n / 1000} for n in range(10)]
LIMIT_STATES = [{"names": "LC*1", "limit_state": "ALS"}, {"names": "LC*2", "limit_state": "SLS"}]
WALL = {"search.preset": "wall"}
# Each with what it is compared to
JOBS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "Ten zones": ({"zones": TEN}, {}),
    "Ten zones, both with the wall preset and limit states": (
        WALL | {"cases": LIMIT_STATES, "zones": TEN},
        WALL | {"cases": LIMIT_STATES},
    ),
    "The wall preset": (WALL, {}),
    "The wall preset, upright and aligned": (
        WALL | {"search.direction": "v", "search.align": True},
        {},
    ),
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "topside.csv")
        topside(int(sys.argv[1]) if sys.argv[1:] else 5000).to_csv(table, index=False)

        def run(settings: dict[str, Any]) -> None:
            stiffopt.optimize(table, settings | {"output.handover": False}, out=Path(folder, "out"))

        rows = [
            [name, f"{ratio(partial(run, settings), partial(run, without), 3):.2f}"]
            for name, (settings, without) in JOBS.items()
        ]
    print_table(["With", "× the job without"], rows)
