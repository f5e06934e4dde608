"""Runs the detectors over a network, holding only a few assets' half-hours in memory at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.records import to_table
from gridpeak.execution.steps.detection_jobs import DEMAND_COLUMNS, Subject, first_pass, second_pass
from gridpeak.execution.steps.holidays import weekend_of
from gridpeak.execution.steps.job_files import job_folder, split_by_asset, write_pickle
from gridpeak.execution.steps.runner import rows_where, to_frame
from gridpeak.execution.workers import Workers
from gridpeak.settings import Detection
from gridpeak.stats.detection.expectation import most_similar
from gridpeak.stats.detection.series import Clock, Event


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
    """Return the events found in every asset's demand, with the corrections proposed for them."""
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
        weekend_of(days),
    )
    ends = half_hours["interval_end"].to_numpy()
    known, run = to_frame(sources.known_changes), partial(Workers.of_this_build().run, assets=len(subjects))
    weather = {
        station: rows_where(sources.weather, station_id=station).set_index("day").reindex(days.index)
        for station in subjects["station_id"].unique()
    }
    with job_folder() as folder:
        clock_file = write_pickle(folder / "clock", (clock, ends))
        demand = split_by_asset(sources.demand, DEMAND_COLUMNS, subjects["asset_id"], folder / "demand")
        files = [folder / str(number) for number in range(len(subjects))]
        looks = (
            (clock_file, Subject(demand[asset], weather[station], known[known["asset_id"] == asset]), file)
            for asset, station, file in zip(subjects["asset_id"], subjects["station_id"], files, strict=True)
        )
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


def _row(asset: str, event: Event, ends: np.ndarray) -> DetectedEvent:
    changes = None if event.changes_mw is None else np.nan_to_num(event.changes_mw).round(6).tolist()
    size, share, factor, offset = np.round([event.size_mw, event.share_of_peak, event.factor, event.offset_mw], 6)
    starts_at, ends_at = ends[[event.start, event.stop - 1]].astype("M8[us]").tolist()
    return DetectedEvent(
        asset, event.kind, starts_at, ends_at, size, share, factor, offset, changes, event.note or None
    )
