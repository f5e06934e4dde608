"""Times normalisation against statsmodels and a loop over weather years: normalisation.py PUBLISHED_WORKSPACE"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy starts its threads

import sys
import time
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import statsmodels.api as sm

from gridpeak.execution.steps import normalisation, weather_fits
from gridpeak.execution.steps.runner import to_frame
from gridpeak.settings import Settings
from gridpeak.stats.weather_model import pooled_years

_SERIES = 20
_TEMPERATURES = ["max_temperature_c", "min_temperature_c"]
_DAYS = """
    select days.*, station_id, region_id, 'max_min' as weather_variable, 'three_year' as pooling
    from cp_screened_days as days join cp_weather_stations using (asset_id, season)
    where (asset_id, season) in (
        select (asset_id, season) from cp_weather_models group by asset_id, season
        having bool_and(is_weather_sensitive and intermittent_mw = [0])
    )
    order by asset_id, season, local_date
"""


def plain(days: pd.DataFrame, sample: pd.DataFrame, settings: Settings) -> list[float]:
    days, random, levels = days[days["exclusion"] != "unusual"], np.random.default_rng(1), []
    weather = np.stack([sample[name].to_numpy(float) for name in _TEMPERATURES], axis=-1)
    years = days["season_year"].unique()
    for year in years:
        pool = days[days["season_year"].isin(pooled_years(years, year, "three_year")) & days["exclusion"].isna()]
        terms = pd.get_dummies(pool["season_year"], dtype=float).join(pool[_TEMPERATURES])
        fit, maxima = sm.OLS(pool["demand_mw"], terms).fit(), []
        for season in weather:
            expected = fit.params[year] + season @ fit.params[_TEMPERATURES].to_numpy()
            errors = random.normal(0, np.sqrt(fit.scale), (settings.normalisation.draws, len(expected)))
            maxima.append(np.nanmax(expected + errors, axis=1))
        levels += list(np.percentile(maxima, 100 - np.array(settings.poe_levels)))
    return levels


def main(workspace: Path) -> None:
    with duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True) as database:
        database.execute("use connection_point")
        series = [days for _, days in to_frame(database.sql(_DAYS)).groupby(["asset_id", "season"])][:_SERIES]
        samples = normalisation.weather_samples(to_frame(database.table("cp_weather_sample")))
        drivers = weather_fits.Drivers.of(
            *(to_frame(database.table(f"cp_driver_{one}")) for one in ("days", "options"))
        )
    settings, started, ours, theirs = Settings(), time.process_time(), [], []
    for days in series:
        names = days.iloc[0][["asset_id", "season", "station_id", "region_id"]]
        models = weather_fits.fit_models(days, drivers, settings).assign(**names)
        ours += list(normalisation.normalise(models, samples, drivers, settings)["demand_mw"])
    between = time.process_time()
    for days in series:
        theirs += plain(days, samples[tuple(days.iloc[0][["station_id", "region_id", "season"]])], settings)
    fast, slow, gaps = between - started, time.process_time() - between, np.abs(np.divide(ours, theirs) - 1)
    print(f"{len(series)} series: {fast:.2f} CPU s against {slow:.2f}, {slow / fast:.1f} times as fast")
    print(f"{len(gaps)} POEs differ by {gaps.mean():.2%} on average, and by {gaps.max():.2%} at most")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
