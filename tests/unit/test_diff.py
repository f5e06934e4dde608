"""How `gridpeak diff` words a change to the rules for reading files."""

import pytest

from gridpeak.publish.diff import changed_rules

LOADS, SITES = {"match": "demand/*", "unit": "kW", "rename": {}}, {"match": "assets.csv", "sheet": "Sites"}


@pytest.mark.parametrize(
    ("now", "lines"),
    [
        ([LOADS | {"unit": "MW"}, SITES], ['unit in the rule for demand/* went from "kW" to "MW"']),
        ([LOADS | {"rename": {"é": "E"}}, SITES], ['rename in the rule for demand/* went from unset to {"é": "E"}']),
        ([LOADS], ['sheet in the rule for assets.csv went from "Sites" to unset']),
        ([SITES, LOADS], ["the rules under files were rearranged"]),
    ],
)
def test_only_the_keys_that_changed_are_named(now, lines):
    assert list(changed_rules([LOADS, SITES], now)) == lines
