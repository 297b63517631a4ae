import pytest
from pydantic import ValidationError

from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ("ABS", "abs"),
        (["abs"], ["abs"]),
        (("isc-cfm", "abs", "isc-cfm"), ["isc-cfm", "abs"]),
        ("[abs, isc-cfm]", ["abs", "isc-cfm"]),
        ("abs,dnv-rp-c201", ["abs", "dnv-rp-c201"]),
    ],
)
def test_code_is_a_name_or_a_list(given, code):
    assert Rules(code=given).code == code


def test_a_list_of_one_keeps_the_plain_column_names():
    assert "ultimate" in build_rule_set(Rules(code=["abs"])).clauses


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"code": "eurocode"}, "'eurocode' is not a rule set; choose from dnv-rp-c201, abs"),
        ({"code": ["abs", 3]}, "3 is not a rule set"),
        ({"code": [["abs"]]}, "is not a rule set"),
        ({"code": []}, "at least one"),
        ({"allowable_factor": 1.25}, "less than or equal to 1"),
        ({"deck_check": True, "deck_moment_factor": 12}, "a sniped end takes no moment"),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(ValidationError, match=message):
        Rules(**settings)
