"""Which suites are run on which of the landed rows."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pandas as pd

from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError
from gridpeak.execution.cache import Cache
from gridpeak.ingest.landing import Landing
from gridpeak.ingest.validation import batches, checks
from gridpeak.ingest.validation.derived import Context, with_derived
from gridpeak.ingest.validation.runner import Runner, Suite, Validation
from gridpeak.storage.scratch_database import Database, connect


def validate(landing: Landing, kinds: dict[str, Kind], default_region: str | None, cache: Cache) -> Validation:
    """Goes on past a fault, to find them all. A kind is not checked again while all that it rests on is the same."""
    files = {name: [file.parquet for file in landing.of(name) if file.rows] for name in KINDS}
    contents = {name: [file.name for file in own] for name, own in files.items()}
    registered = batches.distinct(files["assets"], "asset_id")
    metered = batches.distinct(files["demand"], "asset_id")
    known = registered | metered | batches.distinct(files["assets"], "mesh_id")
    classes = batches.distinct(files["customers"] + files["customer_connections"], "customer_class")
    places = tuple((name, one.hemisphere, one.longitude) for name, one in landing.placement.regions.items())
    context, allowed = Context(default_region, metered, classes, places), landing.placement.kinds
    runner, result = Runner(), Validation()
    with connect() as database:
        for name, kind in ((name, allowed[name]) for name in kinds):
            assets = tuple(sorted({"demand": registered or metered, "assets": registered | metered}.get(name, known)))
            suites = _own_suites(database, kind, files[name], assets, context)
            result.add(cache.get_or_compute(partial(runner.run, suites), (kind, contents[name], assets, context)))
        if default_region is None and (unplaced := sorted(metered - registered)):
            cause = f"'{unplaced[0]}' has no region, as it is not in assets and no region is set"
            result.faults.append(str(InputError.at("gridpeak.yml", None, cause, "Add a line such as 'region: NSW1'.")))
        if "demand" in kinds and not result.faults:
            series = [contents[name] for name in checks.SERIES_IDS]
            result.add(cache.get_or_compute(partial(runner.run, _coverage_suites(database, files)), series))
            for name in (name for name in checks.SIZES if files[name]):
                suites = _scale_suite(database, name, files)
                result.add(
                    cache.get_or_compute(partial(runner.run, suites), (name, contents[name], contents["demand"]))
                )
    return result


def _own_suites(
    database: Database, kind: Kind, files: list[Path], assets: tuple[str, ...], context: Context
) -> Iterator[Suite]:
    if kind.required:
        count = pd.DataFrame({"rows": [len(files)], "source_file": f"inputs/{kind.name}"})
        yield kind.name, [checks.presence_check(kind)], count
    if kind.measured and files:
        yield from _span_suite(database, kind, files)
    for rows in batches.batches(kind, files):
        yield kind.name, checks.row_checks(kind, assets), with_derived(kind.name, rows, context)


def _span_suite(database: Database, kind: Kind, files: list[Path]) -> Iterator[Suite]:
    dated = [one.name for one in kind.columns if one.name in ("interval_end", "observed_at", "date", "month")]
    day, check = f"coalesce({', '.join(f'{name}::date' for name in dated)})", checks.span_check(kind)
    span = batches.span(database, files, day).assign(source_file=f"inputs/{kind.name}")
    if (span["years"] > check.expectation.max_value).any():
        span = span.assign(**batches.first_row_on(database, files, day, span["day"].iloc[0]))
    if len(span):
        yield kind.name, [check], span


def _scale_suite(database: Database, kind: str, files: dict[str, list[Path]]) -> Iterator[Suite]:
    sizes = batches.sizes_beside_demand(database, files[kind], checks.SIZES[kind], files["demand"])
    if len(sizes):
        yield kind, [checks.scale_check(checks.SIZES[kind])], sizes


def _coverage_suites(database: Database, files: dict[str, list[Path]]) -> Iterator[Suite]:
    day = dict.fromkeys(checks.SERIES_IDS, "interval_end::date") | {"weather": "coalesce(date, observed_at::date)"}
    for name, id_column in checks.SERIES_IDS.items():
        if files[name]:
            yield name, checks.coverage_checks(id_column), batches.coverage(database, files[name], id_column, day[name])
    has_temperature = "coalesce(max_temperature_c, temperature_c) is not null"
    warm = batches.days(database, files["weather"], day["weather"], has_temperature)
    shared = warm.isin(batches.days(database, files["demand"], day["demand"])).sum()
    yield "weather", [checks.overlap_check()], pd.DataFrame({"shared_days": [shared], "source_file": "inputs/weather"})
