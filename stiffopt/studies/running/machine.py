"""How many processes this machine has room for.

joblib counts cores too, but importing it takes a tenth of a second from the search.
"""

import multiprocessing
import sys
from pathlib import Path

import psutil

_CGROUP = Path("/sys/fs/cgroup")
_BYTES_EACH = 1e9  # a batch at its largest, with room to spare


def _limits(*files: str) -> list[int]:
    """The numbers in a Linux container's files; none where it sets no limit."""
    try:
        words = " ".join((_CGROUP / file).read_text() for file in files).split()
    except OSError:
        return []
    return list(map(int, words)) if all(map(str.isdecimal, words)) else []


def _usable_cores() -> int:
    own = psutil.Process()
    cores = len(own.cpu_affinity()) if hasattr(own, "cpu_affinity") else psutil.cpu_count() or 1
    quota = _limits("cpu.max") or _limits("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us")
    return min(cores, quota[0] // quota[1]) if quota else cores


def _free_bytes() -> int:
    limit = _limits("memory.max") or _limits("memory/memory.limit_in_bytes")
    held = psutil.Process().memory_info().rss
    return int(min([psutil.virtual_memory().available, *(each - held for each in limit)]))


def room_for(asked: int | None) -> int:
    """Workers beside this process: never more than the cores, which would only slow them all."""
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith(
        "py"
    ):
        return 0  # Python is built into another program, which a worker would start again
    if asked is None:
        if multiprocessing.parent_process():
            return 0  # the caller's own pool has the cores
        asked = min(psutil.cpu_count(logical=False) or 1, 1 + int(_free_bytes() / _BYTES_EACH))
    return max(0, min(asked, _usable_cores()) - 1)
