"""Runs the detectors over a network, holding only a few assets' half-hours in memory at a time."""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.records import to_table
from gridpeak.settings import Detection
from gridpeak.stats.detection.expectation import most_similar
from gridpeak.stats.detection.series import Clock, Event, History, KnownChange
from gridpeak.steps.detection_jobs import first_pass, second_pass
from gridpeak.steps.runner import rows_where, to_frame
from gridpeak.steps.workers import process_map, write_pickle

_HALF_HOUR = np.timedelta64(30, "m")


@dataclass(frozen=True)
class DetectedEvent:
    asset_id: str
    kind: str
    starts_at: datetime
    ends_at: datetime
    size_mw: float
    share_of_peak: float
    factor: float
    offset_mw: float
    changes_mw: list[float] | None
    """What to add to each half-hour to take the event out."""
    note: str | None


@dataclass(frozen=True)
class Sources:
    """The dbt relations that detection reads."""

    subjects: Any
    demand: Any
    half_hours: Any
    calendar: Any
    weather: Any
    known_changes: Any


def detect_events(sources: Sources, settings: Detection) -> pa.Table:
    regions = to_frame(sources.subjects).sort_values("asset_id").groupby("region_id")
    events = [event for region, subjects in regions for event in _in_region(sources, region, subjects, settings)]
    return to_table(events, DetectedEvent)


def _in_region(sources: Sources, region: str, subjects: pd.DataFrame, settings: Detection) -> Iterator[DetectedEvent]:
    half_hours = rows_where(sources.half_hours, region_id=region).sort_values("interval_end")
    days = rows_where(sources.calendar, region_id=region).set_index("local_date").loc[half_hours["local_date"].unique()]
    clock = Clock(
        days.index.get_indexer(half_hours["local_date"]),
        half_hours["half_hour"].to_numpy(int),
        days.index.day_of_week.to_numpy(),
        days.index.day_of_year.to_numpy(),
        (days["day_type"] == "holiday").to_numpy(),
        (days["day_type"] == "christmas").to_numpy(),
    )
    ends = half_hours["interval_end"].to_numpy()
    read = _history_reader(sources, ends, days.index)
    with tempfile.TemporaryDirectory(prefix="gridpeak") as folder, process_map(len(subjects)) as run:
        clock_file = write_pickle(Path(folder, "clock"), clock)
        files = [Path(folder, str(number)) for number in range(len(subjects))]
        looks = ((clock_file, read(one), file) for one, file in zip(subjects.itertuples(), files, strict=True))
        surprises = list(run(first_pass, looks))
        judged = [index for index, surprise in enumerate(surprises) if surprise is not None]
        # A sum holds its children's events, so it is no one's peer, and only its steps are its own.
        metered = [index for index in judged if subjects["is_metered"].iloc[index]]
        peers = dict(zip(metered, most_similar([surprises[index] for index in metered]), strict=True))
        jobs = (
            (clock_file, files[index], [files[metered[peer]] for peer in peers.get(index, [])], settings)
            for index in judged
        )
        for index, events in zip(judged, run(second_pass, jobs), strict=True):
            asset = subjects["asset_id"].iloc[index]
            yield from (
                _row(asset, event, ends)
                for event in events
                if index in peers or event.kind in ("permanent_step", "known_change")
            )


def _history_reader(sources: Sources, ends: np.ndarray, days: pd.Index) -> Callable[[Any], History]:
    known = to_frame(sources.known_changes)

    def read(subject: Any) -> History:
        rows = rows_where(sources.demand, "interval_end, screened_mw, pv_mw, underlying_mw", asset_id=subject.asset_id)
        series = np.full((3, len(ends)), np.nan)
        series[:, (rows["interval_end"].to_numpy() - ends[0]) // _HALF_HOUR] = rows.iloc[:, 1:].to_numpy(float).T
        weather = rows_where(sources.weather, station_id=subject.station_id).set_index("day").reindex(days)
        changes = known[known["asset_id"] == subject.asset_id]
        at = (changes["day"].to_numpy() - ends[0]) // _HALF_HOUR
        return History(
            metered_mw=series[0],
            pv_mw=series[1],
            underlying_mw=series[2],
            max_temperature_c=weather["max_temperature_c"].to_numpy(float),
            min_temperature_c=weather["min_temperature_c"].to_numpy(float),
            known_changes=tuple(map(KnownChange, at.tolist(), changes["change_mw"].tolist())),
        )

    return read


def _row(asset: str, event: Event, ends: np.ndarray) -> DetectedEvent:
    changes = None if event.changes_mw is None else np.nan_to_num(event.changes_mw).round(6).tolist()
    size, share, factor, offset = np.round([event.size_mw, event.share_of_peak, event.factor, event.offset_mw], 6)
    starts_at, ends_at = ends[[event.start, event.stop - 1]].astype("M8[us]").tolist()
    return DetectedEvent(
        asset, event.kind, starts_at, ends_at, size, share, factor, offset, changes, event.note or None
    )
