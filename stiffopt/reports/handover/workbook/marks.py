"""Piece marks. Pieces of one profile, grade and length share a mark."""

from collections import Counter, defaultdict
from typing import Any

import pandas as pd

from stiffopt.reports.bill import piece_table
from stiffopt.studies.design import Design


def marked_pieces(design: Design) -> pd.DataFrame:
    """A row per piece, in the order of the marks: light profiles first, and long pieces first."""
    same = ["area", "profile", "grade", "piece_length_mm"]
    pieces = piece_table(design).sort_values([*same, "row"], ascending=[*[True] * 3, False, True])
    marks = [f"M{number + 1}" for number in pieces.groupby(same, sort=False).ngroup()]
    return pieces.assign(mark=marks, panel=design.study.panels.names[pieces["row"].to_numpy()])


def counts_by(pieces: pd.DataFrame, keys: list[str], counted: str) -> dict[Any, Counter[Any]]:
    """For each distinct key, how many of its pieces have each value, in order of appearance."""
    counts = defaultdict[Any, Counter[Any]](Counter)
    own = zip(*(pieces[key].tolist() for key in keys), strict=True)
    for key, value in zip(own, pieces[counted].tolist(), strict=True):
        counts[key if len(keys) > 1 else key[0]][value] += 1
    return dict(counts)


def places(panels: Counter[str]) -> list[str]:
    return [f"{panel} ({count})" for panel, count in panels.items()]
