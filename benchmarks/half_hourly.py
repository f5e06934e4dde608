"""Times one asset's selection, fit and simulation against the plain way: half_hourly.py PUBLISHED_WORKSPACE ASSET"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy starts its threads

import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from plain_simulation import PlainModel
from published import open_asset

from gridpeak.execution.steps.half_hourly.sources import Region
from gridpeak.execution.steps.half_hourly.subject import Subject
from gridpeak.stats.half_hourly.demand_model import fit_demand
from gridpeak.stats.half_hourly.design import Weather, build_design
from gridpeak.stats.half_hourly.extremes import EXTREMES, summarise
from gridpeak.stats.half_hourly.simulation import Load, Loads, simulate
from gridpeak.stats.regression import Floats

POES = [10, 50, 90]


def ours(region: Region, weather: Weather, subject: Subject, pv: Floats) -> dict[str, Floats]:
    """By season: the POEs by extreme, year and POE. Every year counts alike in the fit, as in the plain way."""
    started = time.process_time()
    design = build_design(region.calendar, weather)
    designed = time.process_time()
    model = fit_demand(design, subject.demand_mw["average"], half_life_years=1e6)
    assert model
    fitted, poes = time.process_time(), {}
    for name, season in region.seasons.items():
        loads: Loads = partial(list, [Load(model, pv, subject.outlooks["central", name])])
        poes[name] = summarise(region.calendar, season.draws, loads, POES).parts_mw[:, 1:].sum(axis=-1)
    stages = np.diff([started, designed, fitted, time.process_time()])
    print("CPU seconds: design {:.2f}, selection and fit {:.2f}, simulation {:.2f}".format(*stages))
    return poes


def beside_one_pass(region: Region, weather: Weather, subject: Subject, pv: Floats) -> None:
    """The floor is to read each simulated half-hour once, for its maximum."""
    model = fit_demand(build_design(region.calendar, weather), subject.demand_mw["average"], half_life_years=1e6)
    assert model
    seconds, half_hours = np.zeros(3), 0
    for name, season in region.seasons.items():
        loads: Loads = partial(list, [Load(model, pv, subject.outlooks["central", name])])
        demand = simulate(region.calendar, season.draws, loads)
        steps: list[Callable[[], object]] = [
            demand.max,
            partial(simulate, region.calendar, season.draws, loads),
            partial(summarise, region.calendar, season.draws, loads, POES),
        ]
        seconds += [min(timeit.repeat(step, number=1, repeat=3)) for step in steps]
        half_hours += demand.size
    print(f"one pass over {half_hours / 1e6:.0f} million half-hours: {seconds[0]:.3f} s")
    print("making them: {:.0f} times that; with their POEs and curves: {:.0f} times".format(*seconds[1:] / seconds[0]))


def plain(region: Region, weather: Weather, subject: Subject, pv: Floats) -> dict[str, Floats]:
    model, poes = PlainModel(region.calendar, weather, subject.demand_mw["average"].astype(float)), {}
    for name, season in region.seasons.items():
        days = season.draws.weather_days
        maxima, minima = model.extremes(np.unique(days, axis=0), pv, subject.outlooks["central", name], len(days))
        poes[name] = np.stack([np.percentile(maxima, 100 - np.array(POES), 1).T, np.percentile(minima, POES, 1).T])
    return poes


def main(workspace: Path, asset: str) -> None:
    reader, subject, station, database = open_asset(workspace, asset)
    [(source,)] = database.execute(
        "select pv_source_id from preparation.pv_sources where asset_id = ?", [asset]
    ).fetchall()
    given = (reader.region, reader.weather(station), subject, reader.pv_trace(source))
    beside_one_pass(*given)
    results, seconds = [], []
    for way in (ours, plain):
        started = time.process_time()
        results.append(way(*given))
        seconds.append(time.process_time() - started)
    tracemalloc.start()
    ours(*given)
    print(f"ours {seconds[0]:.2f} s, plain {seconds[1]:.0f} s: {seconds[1] / seconds[0]:.0f} times faster")
    print(f"peak memory of our arrays: {tracemalloc.get_traced_memory()[1] / 1e9:.2f} GB")
    peak = max(one[0].max() for one in results[0].values())
    rows = {
        (name, extreme, poe): {
            "gap": (own[side, :, level] - results[1][name][side, :, level]).mean(),
            # The plain way draws each year afresh, so its wobble from year to year is its sampling error.
            "monte_carlo_sd": np.diff(results[1][name][side, :, level] - own[side, :, level]).std() / np.sqrt(2),
        }
        for name, own in results[0].items()
        for side, extreme in enumerate(EXTREMES)
        for level, poe in enumerate(POES)
    }
    table = 100 * pd.DataFrame(rows).T / peak
    print("In per cent of the highest POE10:", table.round(2), table.abs().describe().round(2), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2]) if len(sys.argv) == 3 else sys.exit(__doc__)
