"""The bundled examples: each is a folder with a scenario.toml whose first line describes it."""

from pathlib import Path

from scenarios.messages import InputError, did_you_mean

SCENARIO = "scenario.toml"
_ROOT = Path(__file__).parent


def descriptions() -> dict[str, str]:
    return {
        path.parent.name: path.read_text(encoding="utf-8").splitlines()[0].lstrip("# ")
        for path in sorted(_ROOT.glob(f"*/{SCENARIO}"))
    }


def example_folder(name: str) -> Path:
    known = descriptions()
    if name not in known:
        raise InputError(
            f"There is no example '{name}'.{did_you_mean(name, known)} "
            f"The examples are: {', '.join(known)}."
        )
    return _ROOT / name
