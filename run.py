"""Runs stiffopt from a checkout with only Python installed.

    python run.py optimize example:side-wall    any stiffopt command
    python run.py test                          the tests; further arguments go to pytest

The first use installs everything into .venv, or into the folder that STIFFOPT_VENV names.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = Path(os.environ.get("STIFFOPT_VENV") or ROOT / ".venv").resolve()
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Once for each version of pyproject.toml, and again if the checkout moves."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / f"installed{extras}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"Installing into {VENV}. This takes a few minutes, once.", file=sys.stderr)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    for command in ([sys.executable, "-m", "venv", str(VENV)], [*pip, "-e", f".{extras}"]):
        if subprocess.call(command, cwd=ROOT):
            sys.exit("The set-up failed; see the message above. Run the same command to try again.")
    stamp.write_text(state)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python meets first
        sys.exit("stiffopt needs Python 3.11 or later.")
    testing = arguments[:1] == ["test"]
    install("[test]" if testing else "")
    if testing:
        pytest = ["-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments[1:]]
        return subprocess.call([str(PYTHON), *pytest], cwd=ROOT)
    os.environ["STIFFOPT_LAUNCHER"] = str(os.getpid())  # the command then ends if this is killed
    # -P keeps a folder of the user's, such as `scenarios`, from hiding our package.
    with subprocess.Popen([str(PYTHON), "-P", "-m", "stiffopt", *arguments]) as process:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the command got it too, and needs time to finish its files
            return process.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
