"""Writes released/format_1.tar.xz again, with the code that released format 1.

    python tests/compatibility/write_format_1.py

The archive is a made-up workspace: its settings, its inputs and all that was published from them. Release 1 is named
and has no plans. Release 2 adds a block load, and release 3, the current one, is its backtest. The five-minute file is
a replay.
"""

import hashlib
import io
import lzma
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

COMMIT = "1da5bc0"
ARCHIVE = Path(__file__).parent / "released" / "format_1.tar.xz"
SETTINGS = """\
region: NSW1
connection_point: {forecast_years: 4}
half_hourly: {forecast_years: 3, simulations: 20, history_years: 4}
"""
BLOCK_LOAD = "asset_id,starts_on,change_mw\nHakea,2024-05-01,3\n"


def long_term_inputs(random):
    """Two substations under one parent, one of them confidential, whose load follows the day's temperature."""
    days = pd.date_range("2012-01-01", "2023-04-30")
    high = pd.Series(22 + 6 * np.cos(2 * np.pi * days.day_of_year / 365) + random.normal(0, 3.5, len(days)), days)
    high = high.round()
    ends = pd.date_range("2018-05-01 00:30", "2023-05-01", freq="30min")
    middles = ends - pd.Timedelta(minutes=15)
    day_high = high[middles.normalize()].to_numpy()
    shape = 0.6 + 0.4 * np.exp(-(((middles.hour + middles.minute / 60 - 17) / 4) ** 2)).to_numpy()
    response = 1 + 0.04 * np.maximum(day_high - 25, 0) + 0.04 * np.maximum(18 - day_high, 0)
    loads = {
        name: pd.Series(size * shape * response * random.normal(1, 0.005, len(ends)), ends).round(1)
        for name, size in (("Hakea", 20), ("Mulga", 10))
    }
    times = ends[5:-1:6]
    below_high = np.round(4 - 4 * np.cos(2 * np.pi * (times.hour.to_numpy() - 15) / 24))
    return {
        "assets.csv": pd.DataFrame(
            {"asset_id": ["Area", *loads], "parent_id": [None, "Area", "Area"], "confidential": [False, False, True]}
        ),
        "demand.csv": pd.concat(loads, names=["asset_id", "interval_end"]).rename("demand_mw").reset_index(),
        "ratings.csv": pd.DataFrame({"asset_id": ["Hakea"], "normal_mva": 40, "n_minus_1_mva": 29}),
        "weather/daily.csv": pd.DataFrame(
            {"station_id": "S", "date": days, "max_temperature_c": high, "min_temperature_c": high - 8}
        ),
        "weather/observed.csv": pd.DataFrame(
            {"station_id": "S", "observed_at": times, "temperature_c": high[times.normalize()].to_numpy() - below_high}
        ),
    }


def five_minute_inputs(random):
    """The first week allows no run, so there are 432: from 00:05 on 8 March to noon on the 9th."""
    ends = pd.date_range("2024-03-01 00:05", "2024-03-09 12:00", freq="5min")
    demand = (7000 + 900 * np.sin(2 * np.pi * np.arange(len(ends)) / 288) + random.normal(0, 15, len(ends))).round()
    rows = pd.DataFrame(
        {
            "region_id": "NSW1",
            "interval_end": ends,
            "initial_supply_mw": np.r_[demand[0], demand[:-1]] + 50,
            "total_demand_mw": demand,
        }
    )
    half_hours = pd.date_range("2024-03-09", "2024-03-10", freq="30min")
    return {
        "dispatch/first_day.csv": rows[:288],
        "dispatch/later_days.csv": rows[288:],
        "half_hour_forecast.csv": pd.DataFrame({"region_id": "NSW1", "interval_end": half_hours, "demand_mw": 7000}),
    }


def publish(code, workspace):
    def gridpeak(command, *options):
        arguments = [sys.executable, "-P", "-m", "gridpeak", command, workspace, "--direct", *options]
        subprocess.run(arguments, env=os.environ | {"PYTHONPATH": str(code / "src")}, check=True)

    random = np.random.default_rng(1)
    for name, rows in (long_term_inputs(random) | five_minute_inputs(random)).items():
        (workspace / "inputs" / name).parent.mkdir(parents=True, exist_ok=True)
        rows.to_csv(workspace / "inputs" / name, index=False)
    (workspace / "gridpeak.yml").write_text(SETTINGS, "utf-8")
    gridpeak("run", "--name", "dapr-2023")
    (workspace / "inputs" / "load_changes.csv").write_text(BLOCK_LOAD, "utf-8")
    gridpeak("run")
    gridpeak("backtest", "--origins", "2021", "--method", "connection_point")
    gridpeak("predispatch", "--replay")


def pack(workspace):
    """Entries have no owner or time, a repeated file is stored once, and like files are together to compress well."""
    files = [workspace / "gridpeak.yml", *workspace.glob("inputs/**/*"), *workspace.glob("published/**/*")]
    filters, first_names = [{"id": lzma.FILTER_LZMA2, "preset": 6, "dict_size": 2**26}], {}
    with lzma.open(ARCHIVE, "wb", filters=filters) as packed, tarfile.open(fileobj=packed, mode="w") as archive:
        for file in sorted(filter(Path.is_file, files), key=lambda file: (file.name, file)):
            content, entry = file.read_bytes(), tarfile.TarInfo(file.relative_to(workspace).as_posix())
            assert str(workspace.parent).encode() not in content, f"{entry.name} names the folder that it was made in"
            first = first_names.setdefault(hashlib.sha256(content).digest(), entry.name)
            if first == entry.name:
                entry.size = len(content)
            else:
                entry.type, entry.linkname = tarfile.LNKTYPE, first
            archive.addfile(entry, io.BytesIO(content))


def main():
    source = subprocess.check_output(["git", "archive", COMMIT], cwd=Path(__file__).parents[2])
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(source)) as archive:
        code, workspace = Path(folder, "code"), Path(folder, "workspace")
        archive.extractall(code, filter="data")
        publish(code, workspace)
        pack(workspace)


if __name__ == "__main__":
    main()
