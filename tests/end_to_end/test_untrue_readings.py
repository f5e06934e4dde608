"""Readings that cannot be true, each planted in its own asset, and the publishers' own days."""

import numpy as np
import pandas as pd
import pytest
from helpers import Results, gridpeak, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("untrue")]

ENDS = pd.date_range("2010-04-01 00:30", "2012-04-01", freq="30min")
DAYS = pd.date_range("2000-01-01", "2012-04-01")
HOUR = (ENDS.hour + ENDS.minute / 60).to_numpy()
SUN = pd.Series(0.7 * np.clip(np.sin((HOUR - 6.25) / 12 * np.pi), 0, None), ENDS)
RANDOM = np.random.default_rng(3)
HIGH = pd.Series(21 + 6 * np.cos(2 * np.pi * DAYS.day_of_year / 365) + RANDOM.normal(0, 3, len(DAYS)), DAYS).round(1)
WEATHER = 1 + 0.03 * np.abs(HIGH[ENDS.normalize()].to_numpy() - 20)
TRUE = pd.Series(20 * (0.6 + 0.4 * np.exp(-(((HOUR - 17) / 4) ** 2))) * WEATHER, ENDS)
REVERSED, SHIFTED = slice("2011-06-06 11:00", "2011-06-20 15:00"), slice("2011-08-01 00:30", "2011-08-15 00:00")
DEAD, NO_SUN = slice("2011-08-09 00:30", "2011-08-10 00:00"), slice("2012-01-24 11:00", "2012-01-24 13:30")


def files():
    mw = {name: TRUE + RANDOM.normal(0, 0.05, len(ENDS)) for name in ("catching_up", "dead", "reversed", "shifted")}
    mw["catching_up"]["2012-01-17 17:30":"2012-01-17 19:00"] *= [0, 0, 2, 2]
    mw["dead"][DEAD] = RANDOM.normal(0, 0.01, 48) * (np.arange(48) != 6)
    mw["reversed"][REVERSED] *= -1
    mw["shifted"][SHIFTED] = mw["shifted"].shift(-20)[SHIFTED]
    mw["sunny"] = TRUE - 10 * SUN + RANDOM.normal(0, 0.05, len(ENDS))
    output = (5000 * SUN).mask(SUN.index.isin(SUN[NO_SUN].index), 0)
    times = pd.date_range("2011-01-10", periods=144, freq="30min")
    cooling = np.where(times < "2011-01-11 15:00", 25, 15)
    return {
        "gridpeak.yml": "region: NSW1\nconnection_point: {forecast_years: 2}\nnormalisation: {draws: 50}\n",
        "inputs/demand.csv": pd.concat(mw, names=["asset_id", "interval_end"])
        .round(3)
        .rename("demand_mw")
        .reset_index(),
        "inputs/weather/daily.csv": pd.DataFrame(
            {"station_id": "S", "date": DAYS, "max_temperature_c": HIGH, "min_temperature_c": HIGH - 8}
        ),
        "inputs/weather/observed.csv": pd.DataFrame(
            {"station_id": "O", "observed_at": times, "temperature_c": cooling}
        ),
        "inputs/pv_generation.csv": pd.DataFrame({"region_id": "NSW1", "interval_end": ENDS, "output_mw": output}),
        "inputs/pv_forecast.csv": "region_id,month,capacity_mw\nNSW1,2010-01,5000\nNSW1,2015-01,5000\n",
        "inputs/pv_capacity.csv": "asset_id,month,capacity_mw\nsunny,2010-01,10\nsunny,2012-04,10\n",
        "inputs/ratings.csv": "asset_id,normal_mva\nsunny,50\nElsewhere,10\n",
    }


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("untrue"), files())
    return Results(folder, gridpeak("run", folder, "--direct", "--method", "connection_point"))


def cleaned(run, asset):
    query = "select interval_end, cleaned_mw from preparation.cleaned_demand where asset_id = ? order by all"
    return run(query, asset).set_index("interval_end")["cleaned_mw"]


def test_a_catch_up_and_a_dead_meters_exact_zero_are_set_aside(run):
    assert cleaned(run, "catching_up").max() == pytest.approx(TRUE.max(), abs=0.2)
    assert cleaned(run, "catching_up")["2012-01-17 17:00":"2012-01-17 19:30"].count() == 2
    assert cleaned(run, "dead")[DEAD].isna().all()


@pytest.mark.parametrize(
    ("asset", "span", "kind"), [("reversed", REVERSED, "reversed_sign"), ("shifted", SHIFTED, "clock_shift")]
)
def test_a_stretch_with_the_wrong_sign_or_clock_is_put_right(run, asset, span, kind):
    assert (cleaned(run, asset)[span] - TRUE[span]).abs().quantile(0.95) < 0.3
    assert kind in set(run("from marts.data_findings where asset_id = ?", asset)["kind"])


def test_a_regions_pv_is_never_nothing_at_noon(run):
    assert (cleaned(run, "sunny")[NO_SUN] - (TRUE - 10 * SUN)[NO_SUN]).abs().max() < 0.3
    assert run.value("select starts_at::date from marts.data_findings where kind = 'pv_output_gap'").day == 24


def test_an_australian_minimum_is_of_the_24_hours_to_9_am(run):
    days = run("from preparation.observed_weather_days where station_id = 'O' order by day")
    assert list(days["min_temperature_c"]) == [25, 25, 15]


def test_holidays_are_the_days_that_were_taken_off(run):
    days = run("from preparation.calendar_days").set_index("local_date")["day_type"]
    assert [days["2011-04-26"], days["2010-08-02"]] == ["holiday", "working"]


def test_findings_are_merged_by_cause_and_ranked_by_their_effect(run):
    ranked = run("from marts.ranked_findings order by finding_rank")
    assert ranked["findings"].sum() == run.value("select count(*) from marts.data_findings")
    order = list(ranked["kind"])
    assert order.index("catch_up") < order.index("unknown_asset") < order.index("pv_output_gap")
    assert "The findings that matter most" in (run.workspace / "published/report/index.html").read_text()


def test_pv_capacity_in_kilowatts_is_refused(tmp_path):
    write_files(tmp_path, files() | {"inputs/pv_capacity.csv": "asset_id,month,capacity_mw\nsunny,2010-01,4000\n"})
    said = gridpeak("load", tmp_path, status=2)
    assert "inputs/pv_capacity.csv, row 2: 4,000 MW cannot be the capacity_mw of 'sunny'" in said
