"""The two passes of detection as jobs for a worker. The first leaves a file that the second reads for its peers."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from gridpeak.execution.steps.job_files import AssetRows, read_pickle, read_shared, write_pickle
from gridpeak.settings import Detection
from gridpeak.stats.detection.detect import detect, first_look
from gridpeak.stats.detection.series import Event, History, KnownChange
from gridpeak.stats.regression import Floats

DEMAND_COLUMNS = "interval_end, screened_mw, pv_mw, underlying_mw"
_HALF_HOUR = np.timedelta64(30, "m")


@dataclass(frozen=True)
class Subject:
    demand: AssetRows
    weather: pd.DataFrame
    """A row for each day of the clock."""
    known_changes: pd.DataFrame


def first_pass(clock_file: Path, subject: Subject, file: Path) -> Floats | None:
    """The asset's daily surprises, or None if its record is too short to judge."""
    clock, ends = read_shared(clock_file)
    look = first_look(clock, _history(subject, ends))
    if look is None:
        return None
    write_pickle(file, look)
    write_pickle(file.with_suffix(".peer"), look.as_peer)
    return look.daily_surprise


def _history(subject: Subject, ends: np.ndarray) -> History:
    rows, changes = subject.demand.read(), subject.known_changes
    series = np.full((3, len(ends)), np.nan)
    series[:, (rows["interval_end"].to_numpy() - ends[0]) // _HALF_HOUR] = rows.iloc[:, 1:].to_numpy(float).T
    at = (changes["day"].to_numpy() - ends[0]) // _HALF_HOUR
    return History(
        metered_mw=series[0],
        pv_mw=series[1],
        underlying_mw=series[2],
        max_temperature_c=subject.weather["max_temperature_c"].to_numpy(float),
        min_temperature_c=subject.weather["min_temperature_c"].to_numpy(float),
        known_changes=tuple(map(KnownChange, at.tolist(), changes["change_mw"].tolist())),
        is_weather_filled=subject.weather["source"].ne("observed").to_numpy(),
    )


def second_pass(clock_file: Path, file: Path, peer_files: list[Path], settings: Detection) -> list[Event]:
    """Detect one asset's events, against what the first pass found of its peers."""
    peers = [read_pickle(peer.with_suffix(".peer")) for peer in peer_files]
    return detect(read_shared(clock_file)[0], read_pickle(file), peers, settings)
