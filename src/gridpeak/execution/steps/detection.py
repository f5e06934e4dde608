"""Runs the detectors over a network, holding only a few assets' half-hours in memory at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.records import to_table
from gridpeak.execution.steps.detection_jobs import DEMAND_COLUMNS, Subject, first_pass, second_pass
from gridpeak.execution.steps.holidays import weekend_of
from gridpeak.execution.steps.job_files import (
    AssetTables,
    cached_by_asset,
    job_folder,
    open_job_cache,
    shared_sha256,
    write_pickle,
)
from gridpeak.execution.steps.runner import rows_where, to_frame
from gridpeak.execution.workers import Workers
from gridpeak.settings import Detection
from gridpeak.stats.detection.expectation import most_similar
from gridpeak.stats.detection.series import Clock, Event
from gridpeak.stats.regression import Floats
from gridpeak.storage.hashing import value_sha256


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
    with job_folder() as folder, open_job_cache("detection") as cache:
        demand = AssetTables({"demand": (sources.demand, DEMAND_COLUMNS)}, folder)
        events = [
            event
            for region, subjects in regions
            for event in _in_region(sources, region, subjects.set_index("asset_id"), demand, settings, cache)
        ]
    return to_table(events, DetectedEvent)


def _in_region(
    sources: Sources, region: str, subjects: pd.DataFrame, demand: AssetTables, settings: Detection, cache: Cache
) -> Iterator[DetectedEvent]:
    """An asset is examined again only if its own data or a peer's has changed."""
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
        files = {asset: folder / str(number) for number, asset in enumerate(subjects.index)}
        stations, changes = subjects["station_id"], {asset: known[known["asset_id"] == asset] for asset in files}
        shared = {station: _digest(rows.reset_index()) + shared_sha256(clock_file) for station, rows in weather.items()}
        keys = {one: (demand.digest(one), shared[stations[one]], _digest(changes[one])) for one in files}

        def look_at(assets: list[str]) -> list[Floats | None]:
            rows = demand.rows(assets)
            each = {one: Subject(rows[one]["demand"], weather[stations[one]], changes[one]) for one in assets}
            return list(run(first_pass, ((clock_file, each[one], files[one]) for one in assets)))

        surprises = cached_by_asset(cache, keys, look_at)
        judged = [asset for asset, surprise in surprises.items() if surprise is not None]
        # A sum holds its children's events, so it is no one's peer, and only its steps are its own.
        metered = [asset for asset in judged if subjects.loc[asset, "is_metered"]]
        similar = most_similar([surprises[asset] for asset in metered])
        peers = {asset: [metered[peer] for peer in own] for asset, own in zip(metered, similar, strict=True)}
        groups = {asset: [asset, *peers.get(asset, [])] for asset in judged}

        def examine(assets: list[str]) -> Iterator[list[Event]]:
            look_at(sorted({one for asset in assets for one in groups[asset] if not files[one].exists()}))
            jobs = ((clock_file, files[one], [files[peer] for peer in groups[one][1:]], settings) for one in assets)
            return run(second_pass, jobs)

        group_keys = {
            asset: ([keys[one] for one in group], settings.model_dump_json()) for asset, group in groups.items()
        }
        for asset, events in cached_by_asset(cache, group_keys, examine).items():
            yield from (
                _row(asset, event, ends)
                for event in events
                if asset in peers or event.kind in ("permanent_step", "known_change")
            )


def _digest(rows: pd.DataFrame) -> str:
    return value_sha256(sorted(pd.util.hash_pandas_object(rows, index=False).tolist()))


def _row(asset: str, event: Event, ends: np.ndarray) -> DetectedEvent:
    changes = None if event.changes_mw is None else np.nan_to_num(event.changes_mw).round(6).tolist()
    size, share, factor, offset = np.round([event.size_mw, event.share_of_peak, event.factor, event.offset_mw], 6)
    starts_at, ends_at = ends[[event.start, event.stop - 1]].astype("M8[us]").tolist()
    return DetectedEvent(
        asset, event.kind, starts_at, ends_at, size, share, factor, offset, changes, event.note or None
    )
