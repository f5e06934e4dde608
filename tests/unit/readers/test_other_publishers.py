"""Publishers' files that are recognised from their content. The numbers are made up, but for the last test's."""

from datetime import date

import pandas as pd
import pytest
import yaml
from helpers import REAL_DATA, needs_real_data
from unit.readers.saving import kinds_found, lines, nem12, nem12_channel, read_with, readings

from gridpeak.errors import InputError

DAY = date(2023, 1, 13)
OPEN_METEO = lines(
    "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation", "-30.0,150.0,10,0,GMT,GMT", ""
)
NASA = lines(
    "-BEGIN HEADER-",
    "Location: Latitude  -30   Longitude 150",
    "T2M_MAX  Maximum (C)",
    "T2M_MIN  Minimum (C)",
    "T2M  Air (C)",
)
BUREAU = "hm,Station Number,Year Month Day Hour Minutes in YYYY,MM,DD,HH24,MI format in Local standard time"
DAILY = {
    "008137": lines("station,YYYY-MM-DD,max_temp,max_temp_source,min_temp", "8137,2023-01-13, 30.0,0, 20.0"),
    "043091": lines("!station number = 043091", "year  day  maxt mint", " ()   () (oC)  (oC)", "2023  13  30.0  20.0"),
    "018069": lines(
        '"Observations were drawn from Madeup {station 018069}"',
        ',"Date","Minimum temperature (°C)","Maximum temperature (°C)"',
        ",2023-01-13,20,30",
    ),
    "30.00S 150.00E": OPEN_METEO + lines("time,temperature_2m_max (°F),temperature_2m_min (°F)", "2023-01-13,86,68"),
    "30.00S 150.00E ": NASA + lines("-END HEADER-", "YEAR,DOY,T2M_MIN,T2M_MAX", "2023,13,20,30", "2023,14,-999,-999"),
    "WBAN:1": lines("STATION,DATE,DAILYMaximumDryBulbTemp,DAILYMinimumDryBulbTemp", "WBAN:1,2023-01-13 23:59,86,68"),
    "94767099999": lines("STATION,DATE,MAX,MIN,FRSHTT", "94767099999,2023-01-13,86.0,68.0,000000"),
    "USW1": lines("STATION,NAME,DATE,TMAX,TMIN", "USW1,Madeup,2023-01-13,30.0,20.0"),
}


@pytest.mark.parametrize("station", DAILY)
def test_daily_weather_is_recognised(station):
    found = readings("weather", DAILY[station], "station_id", "date", "max_temperature_c", "min_temperature_c")
    assert found == [[station.strip(), DAY, 30, 20]]


def test_acorn_sat_has_its_station_in_a_row_of_its_own():
    text = lines("date,maximum temperature (degC),site number,site name", ',,099999,"MADE UP"', "2023-01-13,31.2,,")
    assert readings("weather", text, "station_id", "date", "max_temperature_c") == [["099999", DAY, 31.2]]


def test_noaas_whole_numbers_need_their_unit():
    text = lines("STATION,DATE,TMAX,TMIN", "USW1,2023-01-13,300,200")
    with pytest.raises(InputError, match="could be Fahrenheit, or tenths"):
        read_with("weather", text)
    assert readings("weather", text, "max_temperature_c", units={"max_temperature_c": "C/10"}) == [[30]]


@pytest.mark.parametrize(
    "text",
    [
        OPEN_METEO + lines("time,temperature_2m (°C),wind_speed_10m (km/h)", "2023-01-13T04:00,4.5,18"),
        lines(
            "STATION,DATE,WND,TMP",
            '1,2023-01-13T04:00:00,"050,1,N,0050,1","+0045,1"',
            '1,2023-01-13T05:00:00,,"+0450,3"',
        ),
        lines("PeriodEnd,Period,AirTemp,WindSpeed10m", "2023-01-13T04:00:00Z,PT5M,4.5,5"),
        lines(
            f"{BUREAU},Average air temperature in last 30 minutes in degrees Celsius,Quality of it,"
            "Average wind speed in last 30 minutes in km/h,Quality of it,#",
            "hd,099003,2023,01,13,14,00,4.5,Y,18,Y,#",
            "hd,099003,2023,01,13,14,30,51,W,###,N,#",
        ),
        lines(
            "hm,Station Number,Day/Month/Year in DD/MM/YYYY format,Hour24:Minutes  in HH24:MI format in "
            "Local standard time,Air Temperature in degrees C,Wind speed in m/s,#",
            "hm,099004,13/01/2023,14:00,4.5,5,#",
        ),
    ],
    ids=["Open-Meteo", "ISD", "Solcast", "Bureau averages and flags", "Bureau date and time"],
)
def test_observations_are_recognised_in_their_own_clock_and_units(text):
    assert readings("weather", text, "observed_at", "temperature_c", "wind_speed_m_s") == [["2023-01-13 14:00", 4.5, 5]]


def test_an_hours_mean_irradiance_stands_at_its_middle():
    text = OPEN_METEO + lines("time,temperature_2m (°C),shortwave_radiation (W/m²)", "2023-01-13T04:00,30,800")
    found = readings("weather", text, "observed_at", "temperature_c", "ghi_w_m2")
    assert found == [["2023-01-13 14:00", 30, None], ["2023-01-13 13:30", None, 800]]


@pytest.mark.parametrize(
    ("text", "asset", "first_end"),
    [
        (
            lines("Hour Ending,COAST,EAST,NORTH,WEST", "11/01/2020 02:00,100,,,", "11/01/2020 02:00 DST,101,,,"),
            "COAST",
            "2020-11-01 16:30",
        ),
        (
            lines(
                "datetime_beginning_ept,zone,load_area,mw", "11/1/20 1:00,AEP,AEPAPT,100", "11/1/20 1:00,AEP,AEPAPT,101"
            ),
            "AEPAPT",
            "2020-11-01 15:30",
        ),
        (
            lines(
                "Time (CET/CEST),Day-ahead Total Load Forecast [MW] - BZN|AT,Actual Total Load [MW] - BZN|AT",
                *(f"25.10.2020 02:00 - 25.10.2020 03:00,1,{mw}" for mw in (100, 101)),
            ),
            "BZN|AT",
            "2020-10-25 10:30",
        ),
    ],
    ids=["ERCOT", "PJM", "ENTSO-E"],
)
def test_an_operators_repeated_hour_is_two_hours(text, asset, first_end):
    ends = pd.date_range(first_end, periods=4, freq="30min").strftime("%Y-%m-%d %H:%M")
    expected = [[asset, end, mw] for end, mw in zip(ends, (100, 100, 101, 101), strict=True)]
    assert readings("demand", text, "asset_id", "interval_end", "demand_mw") == expected


def test_victorias_profiles_are_half_hours_of_energy():
    text = lines(
        f"PROFILEAREA,SETTD,DCTC,DAILYT,{','.join(f'VAL{n:02}' for n in range(1, 49))}",
        "H,13/07/2023,MRIM,1" + ",5000" * 48,
    )
    found = readings("demand", text, "interval_end", "demand_mw")
    assert (len(found), found[0]) == (48, ["2023-07-13 00:30", 10])


def test_ergons_kilowatts_and_energexs_rows_without_stamps_are_findings():
    text, name = lines("Date,Time,MW,MVA", "2025-07-01,00:00:00,12400,12900", ",,0.00,0.00"), "Wattle_EECL_20252026.csv"
    assert readings("demand", text, "asset_id", "demand_mw", "apparent_mva", name=name) == [["Wattle", 12.4, 12.9]]
    assert kinds_found("demand", text, name) == {"implausible_unit", "undated_readings"}


def test_nem12s_400_records_must_cover_their_day():
    text = nem12(nem12_channel("E1", {20240101: [250] * 96 + ["V"]}), lines("400,1,24,A,,", "400,25,48,N,,"))
    with pytest.raises(InputError, match="row 3: its 400 records cover 48 of its 96 intervals"):
        read_with("demand", text)


def test_a_nem12_flow_may_change_its_suffix():
    days = {"E1": (20240101, 20240102), "D2": (20240101,), "E2": (20240102,)}
    text = nem12(*(nem12_channel(suffix, dict.fromkeys(own, [500] * 48)) for suffix, own in days.items()))
    assert readings("demand", text, "demand_mw") == [[2]] * 96


OTHERS = {
    "aemo_vic_mrim.csv": ("2019-01-01 00:30", 162.274434),
    "entsoe_total_load.csv": ("2022-01-01 09:30", 5775),
    "ercot_native_load.xlsx": ("2021-01-01 16:30", 11047.018793),
    "nged_abington.csv": None,
    "nged_filton.csv": None,
    "nged_regent_street.csv": None,
    "pjm_hrl_load_metered.csv": ("2025-01-01 15:30", 79083.837),
    "pjm_resaved.csv": ("2024-09-13 14:30", 3474.054),
    "pjm_resaved_4.csv": ("2024-10-04 14:30", 3425.759),
    "wem_pulse.csv": ("2021-11-19 16:00", 1781.858),
}


@needs_real_data
def test_the_real_files_of_other_publishers_load_and_all_but_three_with_no_rule():
    files, ruled = (
        sorted(set((REAL_DATA / "formats" / "others").iterdir()) - {REAL_DATA / "formats/others/SOURCES.md"}),
        [],
    )
    for file in files:
        kind, rule = "demand" if file.name in OTHERS else "weather", {}
        try:
            rows, _ = read_with(kind, file.read_bytes(), file.name)
        except InputError as refusal:
            [rule] = yaml.safe_load(str(refusal).partition("gridpeak.yml:\n")[2])["files"]
            ruled.append(rule.pop("match"))
            rows, _ = read_with(kind, file.read_bytes(), file.name, **rule)
        assert len(rows), file.name
        if first := OTHERS.get(file.name):
            assert (f"{rows['interval_end'][0]:%Y-%m-%d %H:%M}", rows["demand_mw"][0]) == first
    assert (len(files), len(ruled)) == (21, 3)
