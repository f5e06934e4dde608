"""Plants events in real demand, runs gridpeak on it, and scores the findings: detection.py WORKSPACE [SEED]"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import planting
from workspaces import copy_inputs, run_command

HALF_HOUR = pd.Timedelta(minutes=30)
EPOCH = pd.Timestamp("2000-01-01")

FINDINGS = """
    select asset_id, if(kind = 'transfer', 'permanent_step', kind) as kind, starts_at, ends_at, share_of_peak
    from marts.data_findings
    where share_of_peak is not null and action != 'kept'
        and asset_id in (select asset_id from preparation.recorded_days)
"""
EXTREMES = """
    select asset_id, season, season_year, extreme, cleaned_mw, starts_on, ends_on
    from marts.seasonal_actuals inner join preparation.assets using (asset_id)
    inner join preparation.season_dates using (region_id, season, season_year)
    where is_metered
"""
# Summers whose screened peak came on one of the hottest 1.5% of days. Some of those peaks really are switching.
HEATWAVE_PEAKS = """
    with heat as (select day, avg(max_temperature_c) as c from preparation.weather_days group by day),
    peaks as (
        select asset_id, max(screened_mw) as before_mw, max(cleaned_mw) as after_mw,
            arg_max(local_date, screened_mw) as day
        from preparation.demand_parts inner join preparation.cleaned_demand using (asset_id, interval_end)
        inner join preparation.daily_demand using (asset_id, local_date)
        where season = 'summer' group by asset_id, season_year
    )
    select count(*), count(*) filter (after_mw < 0.98 * before_mw)
    from peaks inner join heat using (day) where c >= (select quantile_cont(c, 0.985) from heat)
"""


def run(workspace: Path) -> duckdb.DuckDBPyConnection:
    subprocess.run(run_command(workspace), check=True, stdout=subprocess.DEVNULL)
    return duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True)


def findings(results: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    rows = results.execute(FINDINGS).df()
    return rows.assign(start=(rows["starts_at"] - EPOCH) // HALF_HOUR, stop=(rows["ends_at"] - EPOCH) // HALF_HOUR + 1)


def plant_everywhere(untouched: duckdb.DuckDBPyConnection, demand_folder: Path, seed: int) -> pd.DataFrame:
    shutil.rmtree(demand_folder)
    demand_folder.mkdir()
    found, planted = findings(untouched), []
    lasting = found[(found["stop"] - found["start"] > 2 * planting.DAY) | (found["kind"] == "permanent_step")]
    assets = untouched.execute("select distinct asset_id from preparation.usable_days order by all").fetchall()
    for number, (asset,) in enumerate(assets):
        query = "select interval_end, screened_mw from preparation.screened_demand where asset_id = ? order by all"
        series = untouched.execute(query, [asset]).df().set_index("interval_end")["screened_mw"].asfreq(HALF_HOUR)
        first, busy = (series.index[0] - EPOCH) // HALF_HOUR, np.zeros(len(series), bool)
        for event in lasting[lasting["asset_id"] == asset].itertuples():
            busy[event.start - first : event.stop - first] = True
        demand, events = planting.plant(series.to_numpy(), busy, np.random.default_rng([seed, number]))
        rows = pd.DataFrame({"asset_id": asset, "interval_end": series.index, "demand_mw": demand.round(6)})
        rows.dropna().to_parquet(demand_folder / f"{number}.parquet", index=False)
        planted += [
            vars(one) | {"asset_id": asset, "start": one.start + first, "stop": one.stop + first} for one in events
        ]
    return pd.DataFrame(planted)


def extremes_kept(before: pd.DataFrame, after: pd.DataFrame, planted: pd.DataFrame) -> pd.DataFrame:
    """Over the seasons that hold a planted temporary event. Before a planted step, metered demand rightly differs."""
    events = planted.assign(starts=EPOCH + planted["start"] * HALF_HOUR, ends=EPOCH + planted["stop"] * HALF_HOUR)
    last_step = events[events["kind"] == "permanent_step"].groupby("asset_id")["starts"].max()
    keys = ["asset_id", "season", "season_year", "extreme"]
    cases = before.merge(after[[*keys, "cleaned_mw"]], on=keys, suffixes=("", "_after")).merge(events, on="asset_id")
    is_touched = (cases["starts"] <= cases["ends_on"]) & (cases["ends"] >= cases["starts_on"])
    cases = cases[is_touched & ~(cases["starts_on"] <= cases["asset_id"].map(last_step))].drop_duplicates(keys)
    is_close = (cases["cleaned_mw_after"] / cases["cleaned_mw"] - 1).abs() <= 0.05
    return is_close.groupby(cases["extreme"]).agg(seasons="size", within_5_per_cent="mean")


def main(source: Path, seed: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        untouched = run(copy_inputs(source, Path(folder, "untouched")))
        workspace = copy_inputs(source, Path(folder, "planted"))
        planted = plant_everywhere(untouched, workspace / "inputs" / "demand", seed)
        changed = run(workspace)
        print(planting.score(planted, findings(changed), findings(untouched)).round(3).to_string())
        print(extremes_kept(untouched.execute(EXTREMES).df(), changed.execute(EXTREMES).df(), planted).round(3))
        print("Heatwave peaks, and those cut by over 2%:", untouched.execute(HEATWAVE_PEAKS).fetchall()[0])
        print("Findings in the untouched series:", findings(untouched)["kind"].value_counts().to_dict())


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0) if sys.argv[1:] else sys.exit(__doc__)
