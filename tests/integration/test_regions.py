"""Files from any region, landed and validated: clocks, dates, ids, units and limits."""

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from helpers import gridpeak, write_files

from gridpeak.contract.kinds import LONG_TERM_KINDS
from gridpeak.errors import InputError
from gridpeak.execution.cache import open_cache
from gridpeak.execution.workers import Workers
from gridpeak.ingest.landing import land
from gridpeak.ingest.validation.validate import validate
from gridpeak.settings.file import read_settings
from gridpeak.workspace import Workspace

TEXAS = "region: ERCOT\nregions:\n  ERCOT: {time_zone: America/Chicago, subdivision: TX}\n"
DEMAND = "asset_id,interval_end,demand_mw\nA,2024-01-15 12:00,55000\n"
WEATHER = "station_id,date,max_temperature_c,min_temperature_c\n12960,2024-01-15,-31,-41\n"


def landed(folder, settings, **tables):
    tables = {"demand": DEMAND, "weather": WEATHER} | tables
    write_files(folder, {"gridpeak.yml": settings} | {f"inputs/{name}.csv": rows for name, rows in tables.items()})
    given = read_settings(folder / "gridpeak.yml")
    return land(Workspace(folder), LONG_TERM_KINDS, given, Workers(1), lambda done, total: None)


def rows(landing, kind):
    return pq.read_table(landing.of(kind)[0].parquet).to_pandas()


def checked(folder, settings, **tables):
    landing = landed(folder, settings, **tables)
    with open_cache(folder / "cache") as cache:
        return validate(landing, LONG_TERM_KINDS, read_settings(folder / "gridpeak.yml").region, cache)


@pytest.mark.parametrize("zone", ["America/Chicago", "America/St_Johns", "Australia/Adelaide", "Pacific/Auckland"])
@pytest.mark.parametrize("minutes", [15, 30, 60])
@pytest.mark.parametrize("is_hour_ending", [False, True])
def test_a_year_on_the_local_clock_lands_as_an_unbroken_year_of_standard_time(tmp_path, zone, minutes, is_hour_ending):
    """A file shows an interval's end as the clock then read, or as the clock of the interval's start would have."""
    step = pd.Timedelta(minutes=minutes)
    starts = pd.date_range("2023-01-01", "2024-01-01", freq=step, tz=zone, inclusive="left")
    shown = starts.tz_localize(None) + step if is_hour_ending else (starts + step).tz_localize(None)
    hours = np.arange(len(starts)) * minutes // 60
    demand = pd.DataFrame({"asset_id": "A", "interval_end": shown, "demand_mw": hours})
    landing = landed(tmp_path, f"region: R\nregions:\n  R: {{time_zone: {zone}}}\ntime_zone: {zone}", demand=demand)
    first = starts[0].tz_localize(None) - starts[0].dst() + pd.Timedelta("30min")
    assert list(rows(landing, "demand")["interval_end"]) == list(pd.date_range(first, periods=365 * 48, freq="30min"))
    assert list(rows(landing, "demand")["demand_mw"]) == list(np.arange(365 * 48) // 2)
    assert [one.kind for one in landing.findings] == ["hourly_readings"] * (minutes == 60)


def test_each_series_lands_on_its_own_regions_market_time(tmp_path):
    landing = landed(
        tmp_path,
        TEXAS,
        assets="asset_id,parent_id,region_id,latitude,longitude\nA,,,30,-95\nP,,WA,,\nB,P,,-32,116\nC,,NT,,\n",
        demand="asset_id,interval_end,demand_mw\n"
        + "".join(f"{asset},2024-01-15T12:00Z,1\n{asset},2024-01-16 12:00,2\n" for asset in "ABC"),
        weather_stations="station_id,latitude,longitude,region_id\nS,-31,117,\nT,,,NT\n",
        weather="station_id,observed_at,temperature_c\n" + "".join(f"{one},2024-01-15T12:00Z,9\n" for one in "STU"),
        generators="generator_id,asset_id\nG,B\n",
        embedded_generation="generator_id,interval_end,generation_mw\nG,2024-01-15 06:00 CST,1\n",
    )

    def clocks(kind, column):
        return list(rows(landing, kind)[column].dt.strftime("%H:%M"))

    assert clocks("demand", "interval_end") == ["06:00", "12:00", "20:00", "12:00", "21:30", "12:00"]
    assert clocks("weather", "observed_at") == ["20:00", "21:30", "06:00"]
    assert clocks("embedded_generation", "interval_end") == ["20:00"]


def test_the_bureaus_perth_observations_stay_in_western_time_in_a_western_workspace(tmp_path):
    weather = (
        "hd,Station Number,Year Month Day Hour Minutes in YYYY,MM,DD,HH24,MI format in Local standard time,"
        "Air Temperature in degrees C\nhd,009021,2024,01,15,14,00,35\n"
    )
    [observed] = rows(landed(tmp_path, "region: WA", weather=weather), "weather")["observed_at"]
    assert observed == pd.Timestamp("2024-01-15 14:00")


@pytest.mark.parametrize(
    ("settings", "day", "station", "postcode"),
    [(TEXAS, "2027-03-04", "12960", "00870"), ("region: NT", "2027-04-03", "012960", "0870")],
)
def test_dates_and_ids_follow_the_regions_customs(tmp_path, settings, day, station, postcode):
    landing = landed(
        tmp_path,
        settings,
        load_changes="asset_id,starts_on,change_mw\nA,03/04/2027,5\n",
        pv_capacity="postcode,month,capacity_mw\n870,2024-01,1\n",
    )
    assert str(rows(landing, "load_changes")["starts_on"].item()) == day
    assert rows(landing, "weather")["station_id"].item() == station
    assert rows(landing, "pv_capacity")["postcode"].item() == postcode


def test_a_day_first_date_in_a_month_first_region_is_refused(tmp_path):
    with pytest.raises(
        InputError, match=r"row 2: starts_on '13/04/2027' is not a date with the month first.*day_first"
    ):
        landed(tmp_path, TEXAS, load_changes="asset_id,starts_on,change_mw\nA,13/04/2027,5\n")


def test_a_foreign_abbreviation_is_refused(tmp_path):
    with pytest.raises(InputError, match="is in CST, which is not the time zone of any"):
        landed(tmp_path, "region: NZ", demand="asset_id,interval_end,demand_mw\nA,2024-01-15 06:00 CST,1\n")


def test_the_limits_are_the_regions(tmp_path):
    assert checked(tmp_path / "texas", TEXAS).findings == []
    assert [one.kind for one in checked(tmp_path / "sydney", "region: NSW1").findings] == ["out_of_range"] * 3


@pytest.mark.parametrize("place", ["29.8,95.4", "-29.8,-95.4"])
def test_a_lost_minus_sign_is_refused(tmp_path, place):
    [fault] = checked(tmp_path, TEXAS, assets=f"asset_id,latitude,longitude\nA,{place}\n").faults
    assert fault.startswith("inputs/assets.csv, row 2:")
    assert "Latitudes are negative in the south, and longitudes in the west" in fault


def test_fahrenheit_is_refused_with_that_reason_until_it_is_stated(tmp_path):
    """Under a third of these highs are beyond 55, as in a cold place."""
    days = pd.date_range("2023-06-01", "2024-05-31")
    high = (38 - 28 * np.cos(2 * np.pi * (days.day_of_year - 15) / 365) + days.day % 7 - 3).to_numpy().round(1)
    weather = pd.DataFrame({"station_id": "S", "date": days, "max_temperature_c": high, "min_temperature_c": high - 18})
    [fault] = checked(tmp_path, TEXAS, weather=weather).faults
    assert "seem to be in Fahrenheit" in fault
    stated = f"{TEXAS}files:\n  - {fault[fault.index('{match') : -1]}"
    assert checked(tmp_path, stated, weather=weather).faults == []
    highs = rows(landed(tmp_path, stated, weather=weather), "weather")["max_temperature_c"]
    assert list(highs) == pytest.approx((high - 32) / 1.8)


def test_a_month_of_one_false_temperature_is_a_finding_and_not_fahrenheit(tmp_path):
    days = pd.date_range("2024-01-01", "2024-06-30")
    high = np.where(days.month == 2, 99.9, 20)
    weather = pd.DataFrame({"station_id": "S", "date": days, "max_temperature_c": high, "min_temperature_c": 9})
    validation = checked(tmp_path, TEXAS, weather=weather)
    assert (validation.faults, [one.kind for one in validation.findings]) == ([], ["out_of_range"])


def test_the_five_minute_forecast_says_which_regions_it_covers(tmp_path):
    gridpeak("init", tmp_path, "--region", "ercot", "--time-zone", "America/Chicago", "--subdivision", "TX")
    said = " ".join(gridpeak("predispatch", tmp_path, "--direct", status=2).split())
    assert "covers only NSW1, QLD1, SA1, TAS1, VIC1. This workspace's region is ERCOT" in said
