"""The manual's examples hold for the demo."""

import re

import pytest
from helpers import REPOSITORY

pytestmark = pytest.mark.xdist_group("demo")


def test_the_number_that_is_worked_by_hand_is_the_demos(demo):
    page = (REPOSITORY / "docs" / "concepts.md").read_text("utf-8")
    written = {step: float(mw) for step, mw in re.findall(r"(?m)^\| `?(\w+)`? \| (-?\d+\.\d+) \|", page)}
    total, case = written.pop("Total"), "('Hakea', 'calibrated', 'central', 'summer', 2030, 10)"
    where = f"where (asset_id, method, scenario, season, season_year, poe) = {case}"
    steps = demo(f"from marts.forecast_steps {where} and (extreme, basis) = ('max', 'non_coincident')")
    shown = steps[steps["step"].isin(written) | (steps["change_mw"].abs() > 0.01)]
    assert written == pytest.approx(shown.set_index("step")["change_mw"].to_dict(), abs=0.01)
    assert total == pytest.approx(sum(written.values()), abs=0.011)
    at_risk = demo.value(f"select load_at_risk_mva from marts.asset_utilisation {where} and rating = 'n_minus_1'")
    assert f"so {at_risk:.1f} MVA is at risk" in page


def test_the_readmes_query_gives_three_poes_for_fifteen_years(demo):
    [query] = re.findall(r"(?s)```sql\n(.*?)```", (REPOSITORY / "README.md").read_text("utf-8"))
    assert len(demo(query)) == 3 * 15
