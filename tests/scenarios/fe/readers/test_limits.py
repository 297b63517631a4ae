"""Files that would take all the memory or time, and those that a fuzzer crashed a reader with."""

import pytest

from tests.scenarios.fe.readers.helpers import refusal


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
