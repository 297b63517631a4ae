"""Files that would take all the memory or time, and those that a fuzzer crashed a reader with."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from tests.scenarios.fe.building import extracted
from tests.scenarios.fe.readers.helpers import read, refusal
from tests.scenarios.fe.readers.sesam_files import model_records, result_records, write


@pytest.mark.parametrize(
    ("cards", "limit"),
    [
        ("*NSET, NSET=A, GENERATE\n1, 2000000000\n", "30,000,000 members"),
        ("*NSET, NSET=A\n1\n" + "*NSET, NSET=A\nA, A\n" * 60, "30,000,000 members"),
        ("*INCLUDE, INPUT=deep0.inp\n", "20 includes within each other"),
        ("*INCLUDE, INPUT=twice0.inp\n", "5,000 includes in all"),
        ("*INCLUDE, INPUT=large.inp\n" * 300, "bytes that are included more than once"),
    ],
    ids=["range", "doubling set", "deep", "doubling includes", "repeated"],
)
def test_limits_of_a_deck(tmp_path, cards, limit):
    for level in range(30):
        (tmp_path / f"deep{level}.inp").write_text(f"*INCLUDE, INPUT=deep{level + 1}.inp\n")
        twice = f"*INCLUDE, INPUT=twice{level + 1}.inp\n" * 2 * (level < 18)
        (tmp_path / f"twice{level}.inp").write_text(twice)
    (tmp_path / "large.inp").write_text("**" + "x" * 1_000_000)
    (tmp_path / "job.inp").write_text(cards)
    assert limit in refusal(tmp_path / "job.inp")


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (
            ("RDRESREF", 10, np.inf, 1, 1, 0, 0, 1, 10, 1, 0),
            "RDRESREF record holds what is no number",
        ),
        (("RVSTRESS", 35, 1, 1, 1, np.nan), "RVSTRESS record holds what is no number"),
        (("RDPOINTS", 18, 1, 1, 24), "axes of shell 101 don't lie in its plane"),
        (("RDPOINTS", 9, 1, 1, 24, 24, 10, 0, -1, 0), "RDPOINTS record is incomplete"),
        (("RDRESCMB", 10, 7, 0, 99, 1, 1.3, 0), "RDRESCMB record is incomplete"),
    ],
)
def test_damaged_sesam_records(tmp_path, record, cause):
    results = [own for own in result_records() if own[:4] != ("RDPOINTS", 18, 1, 1)]
    path = write(tmp_path / "R1.SIF", [*model_records(), *results, record])
    assert cause in refusal(path, ("m", "MPa"))


@pytest.mark.parametrize("number", ["1e30", "nan", "0.5", "9" * 30])
def test_what_is_no_node_number(tmp_path, number):
    for cards in (f"*NODE\n{number}, 0, 0, 0\n", f"*NSET, NSET=A, GENERATE\n1, {number}\n"):
        (tmp_path / "job.inp").write_text(cards)
        assert "is no node or element number" in refusal(tmp_path / "job.inp")


def edited(tmp_path, folder, name, old, new):
    shutil.copytree(
        Path(__file__).parents[3] / "faults/models" / folder, tmp_path, dirs_exist_ok=True
    )
    text = (path := tmp_path / name).read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))
    return path


def test_pieces_with_unlike_arrays(tmp_path):
    six = 'NumberOfComponents="6"'
    assert "the same arrays" in refusal(
        edited(tmp_path, "vtu-pieces", "decks.vtu", six, six.replace("6", "3"))
    )


def test_a_stress_beyond_single_precision(tmp_path):
    path = edited(tmp_path, "ccx-frd-time-digits", "job.frd", "-9.99960E+01", "-9.99960E+99")
    assert "shell 1 has no stresses" in refusal(path)


def test_a_section_without_end_is_unknown(tmp_path):
    path = edited(tmp_path, "face-force-not-pressure", "nodal.inp", "150, 14", "150, inf")
    assert extracted(read(path)).panels["flags"].str.contains("is not known").all()


def test_a_side_without_length(tmp_path):
    path = edited(tmp_path, "ccx-p3-on-shell", "job.inp", "2, 600, 0, 0", "2, 0, 0, 0")
    assert "shell 1 has two nodes in one place" in refusal(path)
