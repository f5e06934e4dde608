"""Writes the demo network as a workspace."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from gridpeak.demo import demand, truth
from gridpeak.demo.drivers import driver_inputs
from gridpeak.demo.market import market_inputs
from gridpeak.demo.planning import planning_inputs
from gridpeak.demo.weather import daily_weather, hourly_weather
from gridpeak.errors import InputError
from gridpeak.settings.file import commented_settings
from gridpeak.storage.workspace import Workspace

_TITLE = "# A synthetic network for gridpeak"
_SAMPLE = ("demand/grevillea.csv", "demand/hakea.csv", "weather/coast_daily.csv")


def write_demo(folder: Path) -> None:
    """Files that are already there stay as they are, so a user's experiments survive the next run."""
    workspace, readme = Workspace(folder), folder / "README.md"
    is_demo = readme.is_file() and readme.read_bytes().startswith(_TITLE.encode())
    if not is_demo and folder.exists() and (folder.is_file() or any(folder.glob("[!.]*"))):
        raise InputError(f"{folder} already holds other files. Name an empty or new folder for the demo.")
    _write_new(readme, _readme())
    _write_new(workspace.settings_file, commented_settings(truth.REGION))
    for name, rows in demo_inputs():
        _write_rows(workspace.inputs / name, rows)


def write_sample(folder: Path) -> list[str]:
    """Write two substations' load and one station's weather, as a planner might be handed them. Return their names."""
    wanted = ((name, rows) for name, rows in demo_inputs() if name in _SAMPLE)
    for name, rows in islice(wanted, len(_SAMPLE)):
        _write_rows(folder / name, rows)
    return list(_SAMPLE)


def _write_rows(file: Path, rows: pd.DataFrame) -> None:
    if not file.exists():
        stamps = {
            column: np.char.replace(np.datetime_as_string(rows[column], "m"), "T", " ")
            for column in rows.filter(["interval_end", "observed_at"])
        }
        _write_new(file, rows.assign(**stamps).to_csv(index=False, lineterminator="\n"))


def demo_inputs() -> Iterator[tuple[str, pd.DataFrame]]:
    """Each input file's name and rows."""
    generator = np.random.default_rng(truth.SEED)
    weather = daily_weather(generator)
    yield from _weather_files(weather)
    wind_mw, mill_mw = demand.wind_farm(generator), demand.paper_mill(generator)
    feeders = []
    for one in truth.SUBSTATIONS:
        embedded_mw = mill_mw * (one.name == truth.INDUSTRIAL_LOAD.asset) - wind_mw * (
            one.name == truth.GENERATOR.asset
        )
        rows = demand.metered_demand(one, weather[one.station], embedded_mw, generator)
        yield f"demand/{one.name.lower().replace(' ', '_')}.csv", rows
        if one.zone:
            feeders.append(rows.assign(asset_id=one.zone))
    yield "demand/zones.csv", pd.concat(feeders).groupby(["asset_id", "interval_end"]).sum().round(3).reset_index()
    wind = _series(generation_mw=wind_mw)[demand.during(truth.GENERATOR)]
    yield "embedded_generation/wind_farm.csv", _with_ids(wind, generator_id="Wind farm")
    yield "generators.csv", pd.DataFrame({"generator_id": ["Wind farm"], "asset_id": truth.GENERATOR.asset})
    mill = _series(demand_mw=mill_mw)
    yield "industrial_loads/paper_mill.csv", _with_ids(mill, load_id="Paper mill", asset_id=truth.INDUSTRIAL_LOAD.asset)
    trace = _series(output_per_unit=demand.pv_per_unit(weather["INLAND"]))
    yield "pv_trace/banksia_hill.csv", _with_ids(trace, asset_id="Banksia Hill")
    capacity_mw = sum(one.pv_mw for one in truth.SUBSTATIONS)
    regional = _series(output_mw=(capacity_mw * demand.pv_per_unit(weather["INLAND"])).round(2))[-7 * 48 :]
    yield "pv_generation/last_week.csv", _with_ids(regional, region_id=truth.REGION)
    rain_mm = (40 * (0.55 - weather["INLAND"]["clearness"])).clip(lower=0).round(1).rename("value").reset_index()
    yield "daily_drivers/rainfall.csv", _with_ids(rain_mm, driver_id="rainfall_mm", asset_id="Kurrajong Pumps")
    yield from planning_inputs(weather).items()
    yield from driver_inputs(generator).items()
    yield from market_inputs(generator).items()


def _weather_files(weather: dict[str, pd.DataFrame]) -> Iterator[tuple[str, pd.DataFrame]]:
    generator, gap = np.random.default_rng([truth.SEED, 1]), truth.WEATHER_GAP
    for station, days in weather.items():
        for name, rows in (("daily", days.drop(columns="clearness")), ("hourly", hourly_weather(days, generator))):
            down = (rows.index >= gap.starts) & (rows.index < gap.ends) & (station == gap.asset)
            yield f"weather/{station.lower()}_{name}.csv", _with_ids(rows[~down].reset_index(), station_id=station)
    last_year = slice(-365 * 48, None)
    yield "weather/coast_sun.csv", _with_ids(demand.irradiance(weather["COAST"])[last_year], station_id="COAST")
    sample = _series(output_per_unit=(demand.pv_per_unit(weather["COAST"]) / 0.85).round(4))
    yield "pv_sample/coast.csv", _with_ids(sample[last_year], station_id="COAST")


def _series(**columns: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame({"interval_end": demand.INTERVAL_ENDS, **columns})


def _with_ids(rows: pd.DataFrame, **ids: str) -> pd.DataFrame:
    return rows.assign(**ids)[[*ids, *rows.columns]]


def _write_new(path: Path, text: str) -> None:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f".{path.name}")
        partial.write_text(text, encoding="utf-8")
        partial.replace(path)


def _readme() -> str:
    events = sorted((one for one in vars(truth).values() if isinstance(one, truth.Event)), key=lambda one: one.starts)
    return "\n".join(
        [
            _TITLE,
            "",
            "Every name and number here is made up. `inputs/` has an example of each input kind.",
            "",
            "| Substation | Mild day (MW) | Growth a year | Each degree of heat | PV (MW) | Power factor | Station |",
            "|---|---|---|---|---|---|---|",
            *(
                f"| {one.name} | {one.mild_day_mw} | {one.growth:+.1%} | {one.cooling:+.1%} | {one.pv_mw} "
                f"| {abs(one.power_factor)}{' leading' if one.power_factor < 0 else ''} | {one.station} |"
                for one in truth.SUBSTATIONS
            ),
            "",
            "| Where | From | Until | MW | What was planted |",
            "|---|---|---|---|---|",
            *(f"| {one.asset} | {one.starts} | {one.ends or ''} | {one.mw or ''} | {one.story} |" for one in events),
            "",
        ]
    )
