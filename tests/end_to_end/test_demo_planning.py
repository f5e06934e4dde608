import duckdb
import jinja2
import numpy as np
import pandas as pd
import pytest
from helpers import REPOSITORY

from gridpeak.demo import truth
from gridpeak.stats.half_hourly.extremes import DURATIONS

pytestmark = pytest.mark.xdist_group("demo")


def test_the_first_year_is_the_first_forecast_over_the_planted_rating(demo):
    peaks = demo(
        """
        from marts.demand_forecast
        where (method, scenario, extreme, basis, poe) = ('calibrated', 'central', 'max', 'non_coincident', 50)
        """
    )
    years = demo("from marts.dim_asset").set_index("asset_id")["n_minus_1_exceeded_year"]
    firm = {asset: mva for asset, starts_on, _, mva, _ in truth.RATINGS if mva and not starts_on}
    rating = peaks["asset_id"].map(firm) * np.where(peaks["season"] == "winter", 1.1, 1)
    expected = peaks[peaks["apparent_mva"] > rating].groupby("asset_id")["season_year"].min()
    assert years.dropna().to_dict() == expected.to_dict()
    assert expected["Coolabah"] == 2028  # the spring after its data centre connects


def test_an_upgrade_ends_the_load_and_energy_at_risk(demo):
    rows = demo(
        "from marts.energy_at_risk where (asset_id, scenario, season) = ('Hakea', 'central', 'summer')"
    ).set_index("season_year")
    assert rows["energy_above_n_minus_1_mwh"][2031] > 1
    assert rows["energy_above_n_minus_1_mwh"][2032] == 0
    rate = truth.OUTAGE_RATE
    dollars_per_mwh = rate["outages_per_year"] * rate["repair_hours"] / 8760 * rate["value_of_reliability_per_mwh"]
    assert rows["expected_cost_aud"][2031] == pytest.approx(
        dollars_per_mwh * rows["energy_above_n_minus_1_mwh"][2031], abs=0.05
    )


def test_reverse_flow_comes_where_pv_outgrows_the_load(demo):
    years = demo("from marts.dim_asset").set_index("asset_id")["reverse_flow_year"]
    assert years["Mulga 1"] <= 2028 and pd.isna(years["Coolabah"])  # 2.5 MW of PV on 3 MW, and 2 on 42


@pytest.mark.parametrize("share", [0.0007, 0.004, 0.03, 0.3])
def test_the_curves_few_points_give_the_hours_and_energy_of_every_half_hour(demo, share):
    demand = demo("select cleaned_mw from preparation.cleaned_demand where asset_id = 'Hakea'")["cleaned_mw"].dropna()
    level, keys = demand.quantile(1 - share), {"asset_id": "A", "scenario": "c", "season": "s", "season_year": 1}
    curve = {"share_of_time": DURATIONS, "hours": DURATIONS * len(demand) / 2}
    with duckdb.connect() as connection:
        connection.register(
            "duration_curves", pd.DataFrame(keys | curve | {"demand_mw": np.quantile(demand, 1 - DURATIONS)})
        )
        connection.register(
            "risk_thresholds", pd.DataFrame([keys | {"threshold": "t", "direction": 1, "level_mw": level}])
        )
        model = jinja2.Template((REPOSITORY / "models/planning/risk_exposure.sql").read_text()).render(ref=str)
        found = connection.sql(model).df().iloc[0]
    assert found["hours"] == pytest.approx((demand > level).sum() / 2, rel=0.05)
    assert found["energy_mwh"] == pytest.approx((demand - level).clip(lower=0).sum() / 2, rel=0.05)
