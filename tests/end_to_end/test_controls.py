"""A forecaster's year: run, read the findings, write overrides, and run again when more data has come."""

import numpy as np
import pandas as pd
import pytest
from helpers import Results, gridpeak, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("controls")]

ENDS = pd.date_range("2015-05-01 00:30", "2023-05-01", freq="30min")
DAYS = pd.date_range("2005-01-01", "2023-04-30")
MIDDLES = ENDS - pd.Timedelta(minutes=15)
YEARS = ((MIDDLES - pd.Timestamp("2023-01-15")).days / 365.25).to_numpy()
LOSSES = 0.04


def network_files():
    """Each asset draws 20 MW on a mild afternoon in January 2023."""
    random = np.random.default_rng(7)
    high = pd.Series(23 + 6 * np.cos(2 * np.pi * DAYS.day_of_year / 365) + random.normal(0, 3.5, len(DAYS)), DAYS)
    evening, dryness = high - random.uniform(0, 10, len(DAYS)), pd.Series(random.uniform(0, 10, len(DAYS)), DAYS)
    shape = 0.6 + 0.4 * np.exp(-(((MIDDLES.hour + MIDDLES.minute / 60 - 16) / 4) ** 2)).to_numpy()

    def load(mw_per_year=0.0, driver=(high - 25).clip(lower=0), slope=0.8):  # noqa: B008
        peak = 20 + mw_per_year * YEARS + slope * driver[MIDDLES.normalize()].to_numpy()
        return pd.Series(peak * shape * random.normal(1, 0.005, len(ENDS)), ENDS)

    series = {name: load() for name in ("ruled", "fixed", "follower", "systemic")}
    series |= {"grower": load(0.4), "regressed": load(0.3), "pumps": load(driver=dryness)}
    series |= {"evening": load(driver=(evening - 15).clip(lower=0)), "steepening": load(slope=1.2 + 0.1 * YEARS)}
    ruled = series["ruled"]
    ruled["2021-02-09 10:00":"2021-02-10 19:00"] += 15
    ruled["2020-02-04 12:00":"2020-02-04 20:00"] += 15
    ruled["2019-07-02 00:30":"2019-07-03 00:00"] = 9
    ruled[:"2018-09-12 09:00"] -= 4
    series["fixed"] *= np.interp(YEARS, [-3.7, -3.66], [0.87, 1])  # too gradual to show a switch
    weather = pd.DataFrame(
        {"date": DAYS, "max_temperature_c": high, "min_temperature_c": high - random.uniform(6, 12, len(DAYS))}
    )
    far = weather.assign(max_temperature_c=high + random.normal(0, 1, len(DAYS)))
    return {
        "gridpeak.yml": f"region: QLD1\nconnection_point: {{reconciliation: trim, system_losses: {LOSSES}}}\n",
        "inputs/demand.csv": pd.concat(series, names=["asset_id", "interval_end"])
        .round(3)
        .rename("demand_mw")
        .reset_index(),
        "inputs/weather/daily.csv": pd.concat([weather.assign(station_id="040001"), far.assign(station_id="040002")]),
        "inputs/weather/evening.csv": pd.DataFrame(
            {"station_id": "040001", "observed_at": DAYS + pd.Timedelta(hours=18), "temperature_c": evening}
        ),
        "inputs/daily_drivers.csv": pd.DataFrame({"driver_id": "Dryness", "date": DAYS, "value": dryness}),
        "inputs/population.csv": "asset_id,year,population\n"
        + "".join(
            f"regressed,{year},{10_000 + 100 * (year - 2023) * (2 if year > 2023 else 1)}\n"
            for year in range(2015, 2035)
        ),
        "inputs/system_forecast.csv": "region_id,season,season_year,poe,demand_mw\n"
        + "".join(f"QLD1,summer,{year},50,{300 * 1.03 ** (year - 2024)}\n" for year in range(2024, 2034)),
        "inputs/third_party_forecast.csv": (
            "source,asset_id,season,season_year,poe,demand_mw\nThem,grower,summer,2024,50,20\n"
        ),
    }


@pytest.fixture(scope="module")
def last_year(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("controls"), network_files())
    gridpeak("run", folder, "--direct", "--as-of", "2021-08-31")
    return Results(folder)("from marts.data_findings where finding_id is not null order by starts_at"), folder


@pytest.fixture(scope="module")
def ruled(last_year):
    findings, folder = last_year
    step, flat, real_peak, switching = findings["finding_id"][findings["asset_id"] == "ruled"]
    [possible] = findings["finding_id"][findings["asset_id"] == "fixed"]
    overrides = f"""asset_id,override,value,season,starts_on,ends_on,reason
        ruled,reject_finding,{real_peak},,,,A festival: real demand
        ruled,reject_finding,{flat},,,,The plant ran level
        ruled,reject_finding,{step},,,,A new suburb is growth
        ruled,accept_finding,{switching},,,,In the switching log
        ruled,exclude_dates,,,2022-01-10,2022-01-12,Meter test
        ruled,trend,linear,,,,Our policy
        ruled,starting_point,point,,,,Our policy
        fixed,accept_finding,{possible},,,,Load moved in
        fixed,station,40002,,,,Same valley
        fixed,mild_threshold_c,28,summer,,,By eye
        fixed,starting_point,40,summer,,,Known connections
        fixed,growth_rate,2%,,,,Council plan
        fixed,growth_rate,-0.01,winter,,,Gas is back
        fixed,power_factor,0.8 leading,,,,Capacitors
        grower,growth,tested,,,,Frontier's way
        grower,starting_point,tested,,,,Frontier's way
        grower,weather_variable,mean,,,,Trial
        follower,neighbour,grower,summer,,,Same estate
        follower,pooling,single_year,,,,Trial
        systemic,growth,system,summer,,,No local view
        systemic,pooling,f_test,,,,Trial
        regressed,growth,population_regression,,,,Mixed load
        pumps,weather_variable,best_fit,,,,Irrigation
        evening,weather_variable,best_fit,,,,Trial
        steepening,pooling,f_test,,,,More air conditioners
    """
    write_files(folder, {"inputs/overrides.csv": overrides})
    return Results(folder, gridpeak("run", folder, "--direct"))


def chosen(results, asset, season="summer"):
    return results("from marts.connection_point_choices where asset_id = ? and season = ?", asset, season).iloc[0]


def baseline(results, asset, year, **keys):
    return results.steps(asset, year, **keys)[["normalised_start", "trend_offset", "growth"]].sum()


def test_the_planted_events_and_nothing_else_are_found(last_year):
    assert last_year[0][["asset_id", "kind", "action"]].values.tolist() == [
        ["ruled", "permanent_step", "restated"],
        ["fixed", "possible_step", "kept"],
        ["ruled", "flat_line", "set_aside"],
        ["ruled", "switching", "synthesised"],
        ["ruled", "switching", "synthesised"],
    ]


def test_every_override_survives_new_data_and_is_published_with_its_reason(ruled):
    assert list(ruled("select status from marts.overrides")["status"]) == ["applied"] * 25
    reason = ruled.value(
        "select reason from marts.asset_status where (asset_id, season, method) = ('fixed', 'summer', ?)",
        "connection_point",
    )
    assert "Override growth_rate 2%: Council plan." in reason
    assert "Gas is back" not in reason


def test_a_rejected_finding_is_undone_and_an_accepted_one_applied(ruled):
    peaks = ruled("from marts.seasonal_actuals where (asset_id, season, extreme) = ('ruled', 'summer', 'max')")
    cut = (peaks["recorded_mw"] - peaks["cleaned_mw"]).set_axis(peaks["season_year"])
    assert (cut[2020], cut[2021] > 3) == (0, True)
    assert ruled.value("select count(*) from preparation.set_aside_readings") == 0
    history = ruled("from marts.normalised_history where (season, poe) = ('summer', 50)").set_index(
        ["asset_id", "season_year"]
    )
    assert history["demand_mw"]["ruled", 2023] - history["demand_mw"]["ruled", 2017] == pytest.approx(4, abs=0.6)
    assert history["demand_mw"]["fixed", 2023] == pytest.approx(history["demand_mw"]["fixed", 2017], rel=0.04)
    assert (
        ruled.value("select override_reason from marts.data_findings where kind = 'flat_line'") == "The plant ran level"
    )


def test_readings_that_the_forecaster_restored_are_not_removed_by_another_rule(ruled):
    query = "select cleaned_mw from preparation.cleaned_demand where asset_id = 'ruled' and recorded_mw = 9"
    assert list(ruled(query + " and interval_end::date in ('2019-07-02', '2019-07-03')")["cleaned_mw"]) == [9] * 48


def test_excluded_dates_keep_their_original(ruled):
    rows = ruled(
        "select count(recorded_mw), count(cleaned_mw) from preparation.cleaned_demand where reason = 'excluded_dates'"
    )
    assert rows.values.tolist() == [[3 * 48, 0]]


def test_fixed_choices_take_effect(ruled):
    assert chosen(ruled, "fixed")[["station_id", "mild_threshold_c"]].tolist() == ["040002", 28]
    assert chosen(ruled, "ruled")["station_id"] == "040001"
    assert baseline(ruled, "fixed", 2028) == pytest.approx(40 * 1.02**5)
    winter = ruled.steps("fixed", 2027, season="winter")
    assert winter["growth"] == pytest.approx(winter["normalised_start"] * (0.99**5 - 1), abs=1e-5)
    ratios = "select distinct round(reactive_mvar / demand_mw, 4) from marts.demand_forecast"
    assert ruled.value(f"{ratios} where asset_id = 'fixed' and extreme = 'max'") == -0.75
    assert (chosen(ruled, "ruled")["growth_basis"], ruled.steps("ruled", 2028)["trend_offset"]) == ("linear", 0)


def test_growth_from_a_neighbour_the_system_and_a_regression(ruled):
    def growth(asset):
        return baseline(ruled, asset, 2028) / ruled.steps(asset, 2028)[["normalised_start", "trend_offset"]].sum()

    assert ruled.steps("grower", 2028)["growth"] == pytest.approx(5 * 0.4, rel=0.2)
    assert growth("follower") == pytest.approx(growth("grower"), rel=1e-5)
    assert growth("systemic") == pytest.approx(1.03**5, rel=1e-5)
    assert ruled.steps("regressed", 2028)["growth"] == pytest.approx(0.3 / 100 * 1000, rel=0.2)


def test_the_weather_variable_is_chosen_by_fit(ruled):
    variables = [chosen(ruled, asset)["weather_variable"] for asset in ("pumps", "evening", "grower", "ruled")]
    assert variables == ["dryness", "hour", "mean", "max_min"]
    # The driest of a summer's days is nearly always 10, at 0.8 MW each.
    assert ruled.steps("pumps", 2024)["normalised_start"] == pytest.approx(28, rel=0.02)


def test_the_f_test_chooses_the_pooling(ruled):
    poolings = [chosen(ruled, asset)["pooling"] for asset in ("steepening", "systemic", "follower", "ruled")]
    assert poolings == ["slopes_by_year", "all_years", "single_year", "three_year"]


def test_trimming_meets_the_system_after_losses_and_keeps_each_diversity_factor(ruled):
    rows = ruled(
        "from marts.demand_forecast where (season, season_year, poe) = ('summer', 2024, 50) and method like 'con%'"
    )
    by_basis = rows.pivot(index="asset_id", columns="basis", values="demand_mw")
    assert by_basis["coincident"].sum() == pytest.approx(300 * (1 - LOSSES), abs=1e-4)
    factors = [chosen(ruled, asset)["diversity_factor"] for asset in by_basis.index]
    assert list(by_basis["coincident"] / by_basis["non_coincident"]) == pytest.approx(factors, abs=1e-4)


def test_a_third_partys_forecast_is_compared_and_prompts_review(ruled):
    [row] = ruled("from marts.forecast_comparison where method = 'connection_point'").itertuples()
    assert (row.third_party_mw, row.difference_share) == (20, pytest.approx(row.demand_mw / 20 - 1, abs=1e-6))
    first = ruled("from marts.asset_review where review_rank = 1").iloc[0]
    assert (first["asset_id"], first["reasons"][:21]) == ("grower", "It differs from Them ")


def test_the_calibrated_forecast_needs_only_daily_weather_and_takes_the_forecasters_choices(ruled):
    query = """
        select step, change_mw from marts.forecast_steps
        where (method, season, season_year, asset_id, poe) = ('calibrated', 'summer', 2028, ?, ?)
            and (extreme, basis) = ('max', 'non_coincident')
    """
    fixed, learnt, severe = (
        ruled(query, *case).set_index("step")["change_mw"] for case in (("fixed", 50), ("evening", 50), ("evening", 10))
    )
    assert fixed[["normalised_start", "chosen_start"]].sum() == pytest.approx(40, abs=0.001)
    assert fixed.sum() == pytest.approx(40 * 1.02**5, rel=0.005)  # the median of 200 draws
    assert abs(learnt.filter(["network_trend", "own_trend"]).sum()) < 0.03 * learnt.sum()  # none is planted
    assert severe["uncertainty"] > abs(learnt["uncertainty"]) and severe["weather"] > learnt["weather"] == 0
    reason = ruled.value(
        "select min(reason) from marts.asset_status where (method, asset_id) = ('half_hourly', 'fixed')"
    )
    assert "needs temperatures through the day" in reason


def test_overrides_that_no_later_data_could_match_stop_even_an_as_of_run(last_year, tmp_path):
    files = network_files()
    genuine = last_year[0]["finding_id"].iloc[0]
    overrides = f"""asset_id,override,value,starts_on,reason
        ruled,station,066037,,Not loaded
        ruled,weather_variable,wetness,,No such driver
        fixed,growth_rate,2%,,Only its mesh is forecast
        ruled,reject_finding,{genuine[:-1]}x,,Mistyped
        ruled,exclude_dates,,2022-01-10,Later than the run: it lapses
        ruled,reject_finding,{genuine},,Corrected in the source since: it lapses
    """
    demand = files["inputs/demand.csv"].query(
        "asset_id in ('ruled', 'fixed', 'grower') and interval_end > '2019-05-01'"
    )
    kept = {name: files[name] for name in ("gridpeak.yml", "inputs/weather/daily.csv")}
    assets = "asset_id,mesh_id\nfixed,pair\ngrower,pair\n"
    write_files(
        tmp_path, kept | {"inputs/demand.csv": demand, "inputs/assets.csv": assets, "inputs/overrides.csv": overrides}
    )
    said = gridpeak("run", tmp_path, "--direct", "--as-of", "2021-08-31", status=2)
    assert [row for row in range(2, 8) if f"inputs/overrides.csv, row {row}: the override" in said] == [2, 3, 4, 5]


@pytest.fixture(scope="module")
def corrected(last_year, tmp_path_factory):
    """One asset with daily weather alone, whose files no longer hold a step that an override rejects."""
    files, step = network_files(), last_year[0]["finding_id"].iloc[0]
    folder = write_files(
        tmp_path_factory.mktemp("corrected"),
        {
            "gridpeak.yml": "region: QLD1\n",
            "inputs/demand.csv": files["inputs/demand.csv"].query(
                "asset_id == 'ruled' and interval_end > '2019-05-01'"
            ),
            "inputs/weather/daily.csv": files["inputs/weather/daily.csv"],
            "inputs/overrides.csv": f"asset_id,override,value,reason\nruled,reject_finding,{step},A new suburb\n",
        },
    )
    return Results(folder, gridpeak("run", folder, "--direct"))


def test_an_override_of_a_finding_that_is_gone_lapses_and_prompts_review(corrected):
    assert corrected.value("select status from marts.overrides") == "lapsed"
    assert "is no longer made" in corrected.value("select reasons from marts.asset_review")


def test_the_half_hourly_method_alone_is_refused_with_only_daily_weather(corrected):
    published = corrected.path.read_bytes()
    said = gridpeak("run", corrected.workspace, "--direct", "--method", "half_hourly", status=2)
    assert "The method needs temperatures through the day" in said
    assert corrected.path.read_bytes() == published
