"""The records of the SESAM interface format, whichever of its three forms holds them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from checks.arrays import Floats
from scenarios.messages import InputError

SECTIONS = ("GIORH", "GUSYI", "GLSEC", "GBARM", "GBEAMG", "GPIPE", "GBOX")
# Definitions come before the values that refer to them.
WANTED = (
    *("IDENT", "UNITS", "GNODE", "GCOORD", "GELMNT1", "GELREF1", "GELTH", "GUNIVEC", "GECCEN"),
    *(*SECTIONS, "MISOSEL", "TDMATER", "BNBCD", "BEUSLO", "BNLOAD", "BGRAV"),
    *("RDRESREF", "RDRESCMB", "RBLODCMB", "TDRESREF", "TDLOAD"),
    *("RDSTRESS", "RDPOINTS", "RVSTRESS", "RDFORCES", "RVFORCES"),
)
# Other results, texts, sets and concepts carry no load, nor do shapes, which come with a GBEAMG.
HARMLESS = re.compile(r"[RTS].*|DATE|IEND|HIERARCH|GSETMEMB|GCHAN|GDOBO|GTONP|BNDISPL")


@dataclass(frozen=True)
class Records:
    """Records of one name and length, a row each. Those that name something have `texts`."""

    name: str
    table: Floats
    texts: tuple[str, ...] = ()


def padded(table: Floats, columns: int) -> Floats:
    """Cut or filled to this many columns: the format lets trailing zeros be left out."""
    return np.pad(table[:, :columns], ((0, 0), (0, max(columns - table.shape[1], 0))))


def truncated(path: Path) -> InputError:
    return InputError(f"{path}: it is truncated, or is no SESAM file: it doesn't end in IEND.")


def passed_over(names: Iterable[bytes]) -> Iterator[Records]:
    """An empty table for each kind of record that isn't read, so that it can be named."""
    for name in sorted({name.decode("latin-1").strip() for name in names} - set(WANTED)):
        yield Records(name, np.empty((0, 1)))
