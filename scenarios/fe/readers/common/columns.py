"""Fortran's fixed columns, parsed for all lines at once."""

import re
from typing import TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from checks.arrays import Floats, Ints

Characters: TypeAlias = NDArray[np.uint8]

SPACE = ord(" ")
_POWERS = 10.0 ** np.arange(-120, 121)


def character_grid(lines: bytes, width: int) -> Characters:
    """Whole lines as a (lines, width) array, cut or padded with spaces."""
    flat = np.frombuffer(lines + b" " * width, np.uint8)
    ends = np.flatnonzero(flat == ord("\n"))
    starts = np.concatenate([[0], ends + 1])[:-1]
    grid: Characters = sliding_window_view(flat, width)[starts]
    lengths = ends - starts
    for length in np.unique(lengths[lengths < width]):
        grid[lengths == length, length:] = SPACE
    return grid


def whole_numbers(fields: Characters) -> Ints:
    """Right-aligned unsigned integers, one per row. Raises ValueError for anything else."""
    digits = fields - np.uint8(ord("0"))
    bad = ((digits > 9) & (fields != SPACE)).any(axis=-1) | (digits[..., -1] > 9)
    if bad.any():
        raise ValueError(f"'{_text(fields[bad][0])}' is not a whole number")
    digits[digits > 9] = 0
    numbers: Ints = digits @ 10 ** np.arange(fields.shape[-1] - 1, -1, -1, dtype=np.int64)
    return numbers


def real_numbers(fields: Characters, decimals: int) -> Floats:
    """Numbers written as 1PEw.d along the last axis. Other spellings are read one by one."""
    column = np.ascontiguousarray(np.moveaxis(fields, -1, 0)[-decimals - 7 :])
    digits = column - np.uint8(ord("0"))
    mantissa = np.zeros(fields.shape[:-1], np.int64)
    usual = (column[2] == ord(".")) & (column[-4] | 32 == ord("e"))
    usual &= (digits[-2] <= 9) & (digits[-1] <= 9)
    usual &= (column[0] == SPACE) | (column[0] == ord("-"))
    usual &= (column[-3] == ord("+")) | (column[-3] == ord("-"))
    for place in (1, *range(3, 3 + decimals)):
        usual &= digits[place] <= 9
        mantissa *= 10
        mantissa += digits[place]
    exponent = (10 * digits[-2] + digits[-1]).astype(np.int16) * usual
    exponent = np.where(column[-3] == ord("-"), -exponent, exponent) - decimals
    # Dividing by an exact power of ten rounds as float() does.
    scale = _POWERS[120 + np.abs(exponent)]
    values: Floats = np.where(exponent < 0, mantissa / scale, mantissa * scale)
    np.negative(values, out=values, where=column[0] == ord("-"))
    if not usual.all():
        values[~usual] = _other_spellings(fields[~usual])
    return values


def _other_spellings(fields: Characters) -> Floats:
    try:
        return fields.view(f"S{fields.shape[-1]}")[:, 0].astype(np.float64)
    except ValueError:
        return np.array([fortran_float(_text(field)) for field in fields])


def fortran_float(text: str) -> float:
    """Also 1.5D3, and 1.5-100, which is how Fortran fits in a long exponent."""
    try:
        return float(re.sub(r"(?<=[\d.])(?:[dD]|(?=[+-]\d))", "e", text))
    except ValueError:
        raise ValueError(f"'{text}' is not a number") from None


def _text(field: Characters) -> str:
    return field.tobytes().decode("latin-1").strip()
