"""The Monash model's own example: six months of each year, and two stations with no coordinates."""

import pytest
import south_australia
from helpers import REAL_DATA, Results, needs_real_data

pytestmark = [needs_real_data, pytest.mark.slow, pytest.mark.xdist_group("south_australia")]


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    return south_australia.prepare(REAL_DATA / "south-australia", tmp_path_factory.mktemp("sa"))


def test_summers_are_predicted_from_earlier_ones_better_than_by_the_monash_package(workspace):
    scores = south_australia.score(workspace)
    assert scores["mean_error"].mean() <= 0.05
    assert scores["peak_error"].abs().max() <= 0.1


def test_only_the_method_that_was_named_and_the_season_that_has_data_are_published(workspace):
    results = Results(workspace)
    assert results("select distinct method, season from marts.demand_forecast").values.tolist() == [
        ["half_hourly", "summer"]
    ]
    assert "No past winter has" in results.value("select reason from marts.asset_status where season = 'winter'")
