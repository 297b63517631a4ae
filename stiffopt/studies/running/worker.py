"""Another Python process that calls functions for this one.

It is a plain subprocess: multiprocessing would run the user's script again on Windows, and a
pool gives a job to a worker that is still starting, which the run then has to wait for.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import IO, Any

import numpy as np

from stiffopt.studies.running.process import keep_freed_memory, start_worker
from stiffopt.version import __version__

_IDLE_SECONDS = 20  # after which a worker gives its memory back
# Each pipeful waits for Python's lock. Linux gives a user 64 MB for all of their pipes.
_PIPE_BYTES = 2**18
_ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
_GREETING = f"{__version__} {os.path.realpath(__file__)!a}\n".encode()


def packed(message: object) -> list[memoryview]:
    """Its pickle, then its arrays, which are not copied."""
    arrays: list[pickle.PickleBuffer] = []
    rest = pickle.dumps(message, protocol=5, buffer_callback=arrays.append)
    return [memoryview(rest), *(array.raw() for array in arrays)]


def _send(pipe: IO[bytes], message: object) -> None:
    parts = packed(message)
    pipe.write(" ".join(str(part.nbytes) for part in parts).encode() + b"\n")
    pipe.writelines(parts)
    pipe.flush()


def _receive(pipe: Any) -> Any:
    parts = [np.empty(int(size), dtype=np.uint8).data for size in pipe.readline().split()]
    if not parts or any(pipe.readinto(part) != part.nbytes for part in parts):
        raise EOFError
    return pickle.loads(parts[0], buffers=parts[1:])


class Worker:
    """Used by one thread at a time, which holds `lock`. Any thread may `end` it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self._process: Any = None

    def prepare(self, work: Callable[[Any], Any]) -> None:
        """Returns once the process runs, and has imported what `work` needs."""
        if self._process is None or self._process.poll() is not None:
            self.end()
            self._start()
        self.call(callable, work)

    def _start(self) -> None:
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve({os.getpid()})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            pipesize=_PIPE_BYTES,
            env=os.environ | dict.fromkeys(_ONE_THREAD, "1") | {"PYTHONPATH": path},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        if self._process.stdout.readline() != _GREETING:
            raise ImportError("the worker found another stiffopt than this one")

    def call(self, work: Callable[[Any], Any], job: Any) -> Any:
        """Raises EOFError if the process ends instead, as it does on any error."""
        _send(self._process.stdin, (work, job))
        return _receive(self._process.stdout)

    def end(self) -> None:
        if (process := self._process) is not None:
            process.kill()
            process.wait()
            for pipe in (process.stdin, process.stdout):
                with suppress(OSError):
                    pipe.close()


def serve(parent: int) -> None:
    """The worker's side."""
    start_worker(parent)
    keep_freed_memory()
    import_module("checks.dnv")  # or its first job would wait for that
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    answers.write(_GREETING)
    answers.flush()
    while True:
        idle = threading.Timer(_IDLE_SECONDS, os._exit, [0])
        idle.daemon = True
        idle.start()
        work, job = _receive(sys.stdin.buffer)
        idle.cancel()
        _send(answers, work(job))
