"""Writes a made-up network of any size as a workspace: network.py FOLDER ASSETS"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

SETTINGS = "region: NSW1\n"
ENDS = pd.date_range("2012-05-01 00:30", "2026-05-01", freq="30min")
DAYS = pd.date_range("1996-05-01", "2026-04-30")
_FEEDERS_IN_A_ZONE = 9
_ZONES_AT_A_TERMINAL = 10
_ASSETS_AT_A_STATION = 200


def write_network(folder: Path, assets: int) -> None:
    """Every tenth asset is a metered zone substation, and the rest are its feeders. Terminals and the top are sums."""
    random = np.random.default_rng(assets)
    for kind in ("demand", "weather"):
        (folder / "inputs" / kind).mkdir(parents=True)
    (folder / "gridpeak.yml").write_text(SETTINGS)
    register: list[dict[str, object]] = [{"asset_id": "network", "asset_type": "network"}]
    stations: list[dict[str, object]] = []
    regional = random.normal(0, 3.2, len(DAYS))
    for first in range(0, assets, _FEEDERS_IN_A_ZONE + 1):
        if first % _ASSETS_AT_A_STATION == 0:
            stations.append({"station_id": f"S{len(stations)}", "latitude": -32 - len(stations) / 5, "longitude": 150})
            shapes = _shapes(_write_weather(folder, f"S{len(stations) - 1}", regional, random))
        zone, terminal = f"Z{first:05d}", f"T{first // (_FEEDERS_IN_A_ZONE + 1) // _ZONES_AT_A_TERMINAL:03d}"
        if first % ((_FEEDERS_IN_A_ZONE + 1) * _ZONES_AT_A_TERMINAL) == 0:
            register.append({"asset_id": terminal, "asset_type": "connection_point", "parent_id": "network"})
        feeders = {
            f"F{number:05d}": _feeder(shapes, random)
            for number in range(first + 1, min(first + _FEEDERS_IN_A_ZONE + 1, assets))
        }
        place = np.array([stations[-1]["latitude"], 150]) + random.normal(0, 0.08, 2)
        loads, capacities = zip(*(feeders.values() or [_feeder(shapes, random)]), strict=True)
        meters = {zone: (np.sum(loads, axis=0), float(sum(capacities))), **feeders}
        for name, (demand_mw, pv_mw) in meters.items():
            _write_demand(folder / "inputs" / "demand" / f"{name}.csv", name, demand_mw)
            latitude, longitude = place + random.normal(0, 0.01, 2)
            register.append(
                {"asset_id": name, "asset_type": "zone_substation" if name == zone else "feeder"}
                | {"parent_id": terminal if name == zone else zone, "latitude": latitude, "longitude": longitude}
                | {"power_factor": 0.95, "pv_mw": pv_mw, "peak_mw": np.max(demand_mw)}
            )
    _write_registers(folder / "inputs", pd.DataFrame(register), pd.DataFrame(stations), random)


def _write_weather(folder: Path, station: str, regional: np.ndarray, random: np.random.Generator) -> pd.DataFrame:
    summer = np.cos(2 * np.pi * (DAYS.day_of_year.to_numpy() - 15) / 365.25)
    spells = pd.Series(regional + random.normal(0, 1, len(DAYS))).ewm(alpha=0.6).mean().to_numpy() * 1.5
    days = pd.DataFrame({"station_id": station, "date": DAYS, "max_temperature_c": 23 + 6 * summer + spells})
    days["min_temperature_c"] = days["max_temperature_c"] - random.uniform(6, 13, len(DAYS))
    days["solar_exposure_mj_m2"] = (20 + 9 * summer) * random.uniform(0.3, 1, len(DAYS))
    days.to_csv(folder / "inputs" / "weather" / f"{station}_daily.csv", index=False, float_format="%.1f")
    own = days.set_index("date").loc[(ENDS - pd.Timedelta(minutes=15)).normalize()]
    warmth = (1 + np.cos(2 * np.pi * (_hours() - 15) / 24)) / 2
    own["temperature_c"] = own["min_temperature_c"] * (1 - warmth) + own["max_temperature_c"] * warmth
    hourly = own[["station_id", "temperature_c"]].assign(observed_at=ENDS).round({"temperature_c": 1})[1::2]
    hourly.to_csv(folder / "inputs" / "weather" / f"{station}_hourly.csv", index=False)
    return own


def _hours() -> np.ndarray:
    return ENDS.hour.to_numpy() + ENDS.minute.to_numpy() / 60


def _shapes(weather: pd.DataFrame) -> np.ndarray:
    """Homes, businesses, cooling, heating and PV for each unit of today's capacity."""
    hours, temperature = _hours(), weather["temperature_c"].to_numpy()
    sun = np.cos(np.pi * (hours - 12) / 12).clip(0) ** 2 * weather["solar_exposure_mj_m2"].to_numpy() / 32
    return np.stack(
        [
            0.45 + 0.5 * np.exp(-(((hours - 18) / 3) ** 2)),
            0.45 + 0.5 * np.exp(-(((hours - 13) / 5) ** 2)) * (ENDS.day_of_week < 5),
            (temperature - 24).clip(0),
            (14 - temperature).clip(0),
            sun * np.linspace(0, 1, len(ENDS)),
        ]
    )


def _feeder(shapes: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, float]:
    """Its demand, with a spell of switching in each year, and its PV capacity today."""
    size, homes = random.uniform(2, 6), random.uniform()
    load = np.array([homes, 1 - homes, random.uniform(0.02, 0.05), random.uniform(0.01, 0.03)]) @ shapes[:4]
    load *= size * (1 + random.normal(0.1, 0.1) * np.linspace(-1, 0, len(ENDS)))
    load *= random.normal(1, 0.02, len(ENDS)) * random.normal(1, 0.02, len(ENDS) // 48).repeat(48)
    for start in random.integers(len(ENDS), size=14):
        load[start : start + random.integers(6, 400)] += size * random.choice([-0.3, 0.3])
    pv_mw = size * homes * 0.6
    return load - pv_mw * shapes[4], pv_mw


def _write_demand(file: Path, name: str, demand_mw: np.ndarray) -> None:
    stamps = pa.array(ENDS).cast(pa.timestamp("s"))
    rows = pa.table({"asset_id": pa.repeat(name, len(ENDS)), "interval_end": stamps, "demand_mw": demand_mw.round(3)})
    pyarrow.csv.write_csv(rows, file, pyarrow.csv.WriteOptions(quoting_style="none"))


def _write_registers(inputs: Path, register: pd.DataFrame, stations: pd.DataFrame, random: np.random.Generator) -> None:
    metered = register.dropna(subset="peak_mw")
    register.drop(columns=["pv_mw", "peak_mw"]).to_csv(inputs / "assets.csv", index=False)
    stations.to_csv(inputs / "weather_stations.csv", index=False)
    pd.concat(
        metered[["asset_id"]].assign(month=f"{year}-04", capacity_mw=metered["pv_mw"] * (year - 2012) / 14)
        for year in range(2012, 2027)
    ).to_csv(inputs / "pv_capacity.csv", index=False)
    firm = metered["peak_mw"] * random.uniform(0.9, 1.5, len(metered))
    ratings = metered[["asset_id"]].assign(normal_mva=1.5 * firm, n_minus_1_mva=firm, reverse_mva=0.2 * firm)
    ratings.round(1).to_csv(inputs / "ratings.csv", index=False)


if __name__ == "__main__":
    write_network(Path(sys.argv[1]), int(sys.argv[2])) if len(sys.argv) == 3 else sys.exit(__doc__)
