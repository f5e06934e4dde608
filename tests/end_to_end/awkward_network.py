"""A small network with one of each awkward case, in two regions, and no optional input that it can do without."""

import numpy as np
import pandas as pd

ENDS = pd.date_range("2017-05-01 00:30", "2023-05-01", freq="30min")
DAYS = pd.date_range("2010-01-01", "2023-04-30")
ODD_NAME = "=1+1 O'Neil <b>x</b></script> {{ 1 }} ../é"


def network_files():
    random = np.random.default_rng(5)
    high = pd.Series(
        21 + 6 * np.cos(2 * np.pi * DAYS.day_of_year / 365) + random.normal(0, 3.5, len(DAYS)), DAYS
    ).round(1)
    weather = pd.DataFrame({"station_id": "S", "date": DAYS, "max_temperature_c": high})
    weather["min_temperature_c"] = (high - random.uniform(5, 12, len(DAYS))).round(1)
    middles = ENDS - pd.Timedelta(minutes=15)
    day_high = high[middles.normalize()].to_numpy()
    shape = 0.6 + 0.4 * np.exp(-(((middles.hour + middles.minute / 60 - 17) / 4) ** 2)).to_numpy()

    def load(size, cooling=0.04, heats_below_c=18):
        response = 1 + cooling * np.maximum(day_high - 25, 0) + 0.04 * np.maximum(heats_below_c - day_high, 0)
        return pd.Series(size * shape * response * random.normal(1, 0.01, len(ENDS)), ENDS)

    midday = np.exp(-(((middles.hour + middles.minute / 60 - 12) / 2.5) ** 2)).to_numpy()
    series = {
        "steady": load(20),
        ODD_NAME: load(10),
        "feeder": load(5),
        "exporter": (load(4) - 6 * midday).round(1),
        "retired": load(8)[:"2021-04-30"],
        "newcomer": load(10)["2023-03-01":],
        "dead": load(0)["2022":],
        "hobart": load(15, cooling=0, heats_below_c=27),
    }
    series["old meter"], series["below it"] = load(9)[:"2020-04-30"], load(9)
    series["newcomer"][pd.Timestamp("2012-01-01 12:00")] = 9  # a mistyped year
    series["east"], series["west"] = load(10), load(10)
    series["east"]["2021-10-01":"2022-08-15"] = random.normal(0, 0.02, 319 * 48)  # too long to pass for switching
    demand = pd.concat(series, names=["asset_id", "interval_end"]).round(3).rename("demand_mw").reset_index()
    times = ENDS[5:-1:6]
    below = 4 - 4 * np.cos(2 * np.pi * (times.hour.to_numpy() - 15) / 24)
    return {
        "gridpeak.yml": "region: VIC1\npoe_levels: [5, 10, 90]\nconnection_point: {forecast_years: 6}\n"
        "half_hourly: {forecast_years: 3, simulations: 20, history_years: 4}\n"
        "calibrated: {forecast_years: 6, draws: 40}\n",
        "inputs/demand.csv": demand.assign(reactive_mvar=np.where(demand["asset_id"] == "steady", 0, np.nan)),
        "inputs/weather.csv": weather,
        "inputs/weather/observed.csv": pd.DataFrame(
            {
                "station_id": "S",
                "observed_at": times,
                "temperature_c": (high[times.normalize()].to_numpy() - below).round(1),
            }
        ),
        "inputs/assets.csv": (
            "asset_id,parent_id,region_id,power_factor,retired_on,mesh_id\n"
            "area,,,,\nsteady,area,,0.8,\nretired,area,,,\nnewcomer,area,,0.8,\nfeeder,steady,,,2026-05-01\n"
            "hobart,,TAS1,,\nunmetered,area,,,\nold meter,,,,\nbelow it,old meter,,,\nadelaide,,SA1,,\n"
            "east,,,,,mesh\nwest,,,,,mesh\n"
        ),
        "inputs/ratings.csv": f"asset_id,n_minus_1_mva\n{ODD_NAME},5\n",
        "inputs/load_changes.csv": "asset_id,from_asset_id,starts_on,change_mw\nexporter,unmetered,2026-05-01,1\n",
        "inputs/industrial_forecast.csv": (
            "load_id,asset_id,season,season_year,demand_mw,scenario\n"
            "mill,exporter,summer,2024,5,\nmill,exporter,winter,2024,4,\nmill,exporter,summer,2027,8,high\n"
        ),
        "inputs/pv_forecast.csv": "region_id,month,capacity_mw\nVIC1,2024-04,4400\nVIC1,2025-04,4840\n",
        "inputs/population.csv": "asset_id,year,population\narea,2020,1000\narea,2022,1040.4\n",
        "inputs/pv_capacity.csv": "asset_id,month,capacity_mw\nsteady,2020-01,1\nsteady,2023-01,3\n",
    }
