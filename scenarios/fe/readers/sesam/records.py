"""The records of the SESAM interface format, whichever of its three forms holds them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from checks.arrays import Floats
from scenarios.messages import InputError

SECTIONS = ("GIORH", "GUSYI", "GLSEC", "GBARM")
# Definitions come before the values that refer to them.
WANTED = (
    *("IDENT", "GNODE", "GCOORD", "GELMNT1", "GELREF1", "GELTH", "GUNIVEC", *SECTIONS),
    *("MISOSEL", "BNBCD", "BEUSLO", "RDRESREF", "RDRESCMB", "RBLODCMB", "TDRESREF", "TDLOAD"),
    *("RDSTRESS", "RDPOINTS", "RVSTRESS"),
)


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
