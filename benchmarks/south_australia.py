"""Predicts each summer of the Monash model's example from the ones before it: south_australia.py WORKSPACE"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from published import open_asset
from workspaces import copy_inputs, run_command

from gridpeak.settings import HalfHourly
from gridpeak.stats.half_hourly.average import driver_effects
from gridpeak.stats.half_hourly.demand_model import fit_demand
from gridpeak.stats.half_hourly.design import build_design

DRIVERS = ["pop", "gsp", "totalprice"]


def prepare(source: Path, folder: Path) -> Path:
    """Without detection, which would let later summers shape the earlier ones."""
    copy_inputs(source, folder)
    with (folder / "gridpeak.yml").open("a", encoding="utf-8") as settings:
        settings.write("\ndetection: {enabled: false}\nhalf_hourly: {history_years: 15}\n")
    drivers = pd.read_csv(source / "annual_drivers.csv").rename(columns={"financial_year": "year"})
    drivers.melt("year", DRIVERS, var_name="driver_id").to_csv(folder / "inputs" / "annual_drivers.csv", index=False)
    subprocess.run(run_command(folder, "half_hourly"), check=True, capture_output=True)
    return folder


def score(workspace: Path) -> pd.DataFrame:
    reader, subject, station, database = open_asset(workspace, "SA")
    with database:
        calendar = reader.region.calendar
        design = build_design(calendar, reader.weather(station))
    demand, dates = subject.demand_mw["average"], calendar.dates
    drivers = subject.annual_drivers["central"].loc[dates[calendar.month_starts]].to_numpy()
    rows = {}
    for year in range(2010, 2015):
        earlier, summer = dates < f"{year - 1}-10-01", (dates >= f"{year - 1}-10-01") & (dates < f"{year}-04-01")
        model = fit_demand(design, np.where(earlier[:, None], demand, np.nan), HalfHourly().half_life_years)
        assert model
        effects, today = driver_effects(model.average, drivers)
        held = model.lifted_mw - model.lift_mw
        predicted, actual = (held * np.exp((drivers - today) @ effects)[calendar.month, None])[summer], demand[summer]
        rows[year] = {
            "mean_error": np.nanmean(np.abs(predicted / actual - 1)),
            "peak_error": predicted[~np.isnan(actual)].max() / np.nanmax(actual) - 1,
            "mean_error_without_drivers": np.nanmean(np.abs(held[summer] / actual - 1)),
        }
    return pd.DataFrame(rows).T.astype(float)


def main(source: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scores = 100 * score(prepare(source, Path(folder)))
    print(scores.round(1), scores.abs().mean().round(2), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
