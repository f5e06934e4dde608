"""What must hold of any plans, tried on seeded ones."""

import shutil

import pandas as pd
import pytest
from end_to_end.planning_network import POOL, SEEDS, Study, pool_inputs

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("seeded plans")]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return Study(tmp_path_factory.mktemp("pool"), pool_inputs())


def _differences(study, scenario):
    return (study.forecast[scenario] - study.forecast["central"]).abs().dropna()


@pytest.mark.parametrize("seed", SEEDS)
def test_plans_move_no_unrelated_asset_and_drive_none_below_zero(study, seed):
    # In one joint simulation a plan can move the region's peak in time, and so what every asset draws then.
    differences = _differences(study, f"mixed{seed}").reset_index()
    moved = differences.query("method != 'calibrated' or basis != 'coincident'").groupby("asset_id")["demand_mw"].max()
    assert set(POOL[:3]) <= set(moved[moved > 2e-6].index) <= {*POOL, "pool"}
    assert study.forecast[f"mixed{seed}"].loc[[*POOL[:3], "pool"]].min() > -1e-5


@pytest.mark.parametrize("seed", SEEDS)
def test_transfers_between_siblings_never_move_their_parent(study, seed):
    moved = _differences(study, f"moved{seed}").groupby("asset_id").max()
    assert set(moved[moved > 2e-6].index) == set(POOL[:2])


@pytest.mark.parametrize("seed", SEEDS)
def test_a_transfer_and_its_reverse_cancel(study, seed):
    by_year = _differences(study, f"undone{seed}").groupby("season_year").max()
    assert by_year.loc[2025 + seed :].max() < 2e-6
    assert seed == 0 or by_year[2025] > 0.9


def test_daily_weather_alone_gives_the_same_forecasts_but_for_the_half_hourly_one(study, tmp_path):
    inputs = pool_inputs()
    del inputs["weather/observed"]
    daily = Study(shutil.copytree(study.workspace, tmp_path / "copy"), inputs)
    pd.testing.assert_series_equal(*(one.forecast.xs("connection_point", level="method") for one in (daily, study)))
    maxima = [one.forecast.xs(("calibrated", "max"), level=["method", "extreme"]) for one in (daily, study)]
    pd.testing.assert_series_equal(*maxima, atol=0.01)
    assert set(daily.forecast.index.unique("method")) == {"calibrated", "connection_point"}
