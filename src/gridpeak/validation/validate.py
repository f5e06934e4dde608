"""Runs every suite on the landed inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import great_expectations as gx
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.execution_engine import pandas_execution_engine

from gridpeak.errors import InputError, did_you_mean
from gridpeak.inputs.contract import Kind
from gridpeak.inputs.findings import Finding
from gridpeak.inputs.kinds import KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.scratch_database import Database, connect
from gridpeak.validation import batches, checks
from gridpeak.validation.checks import Check
from gridpeak.validation.derived import Context, with_derived

_SERIES_IDS = {
    "demand": "asset_id",
    "weather": "station_id",
    "embedded_generation": "generator_id",
    "industrial_loads": "load_id",
}
_MIN_ROWS_FOR_A_SHARE = 10

# Fingerprinting each batch takes three times as long as validating it, and nothing reads the fingerprint.
pandas_execution_engine.HASH_THRESHOLD = 0


@dataclass
class Outcome:
    """One expectation, over all the rows of its kind."""

    input_kind: str
    check_name: str
    expectation: str
    on_failure: str
    rows_checked: int = 0
    rows_failed: int = 0


@dataclass
class Validation:
    outcomes: dict[tuple[str, str], Outcome] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def validate(landing: Landing, kinds: dict[str, Kind], default_region: str | None) -> Validation:
    """Goes on past a fault, to find them all."""
    with connect() as database:
        return _validate(_Runner(database), landing, kinds, default_region)


def _validate(runner: "_Runner", landing: Landing, kinds: dict[str, Kind], default_region: str | None) -> Validation:
    files = {name: [file.parquet for file in landing.of(name) if file.rows] for name in KINDS}
    registered = batches.distinct(files["assets"], "asset_id")
    metered = batches.distinct(files["demand"], "asset_id")
    known = registered | metered | batches.distinct(files["assets"], "mesh_id")
    classes = batches.distinct(files["customers"] + files["customer_connections"], "customer_class")
    context = Context(default_region, metered, classes)
    for kind in kinds.values():
        if kind.required:
            rows = pd.DataFrame({"rows": [len(files[kind.name])], "source_file": f"inputs/{kind.name}"})
            runner.run(kind, [checks.presence_check(kind)], rows)
        if kind.measured and files[kind.name]:
            _check_span(runner, kind, files[kind.name])
        assets = {"demand": registered or metered, "assets": registered | metered}.get(kind.name, known)
        for rows in batches.batches(kind, files[kind.name]):
            runner.run(kind, checks.row_checks(kind, tuple(sorted(assets))), with_derived(kind.name, rows, context))
    if default_region is None and (unplaced := sorted(metered - registered)):
        cause = f"'{unplaced[0]}' has no region, as it is not in assets and no region is set"
        runner.result.faults.append(
            str(InputError.at("gridpeak.yml", None, cause, "Add a line such as 'region: NSW1'."))
        )
    if "demand" in kinds and not runner.result.faults:
        _check_coverage(runner, files)
    return runner.result


def _check_span(runner: "_Runner", kind: Kind, files: list[Path]) -> None:
    dated = [one.name for one in kind.columns if one.name in ("interval_end", "observed_at", "date", "month")]
    day, check = f"coalesce({', '.join(f'{name}::date' for name in dated)})", checks.span_check(kind)
    span = batches.span(runner.database, files, day).assign(source_file=f"inputs/{kind.name}")
    if (span["years"] > check.expectation.max_value).any():
        span = span.assign(**batches.first_row_on(runner.database, files, day, span["day"].iloc[0]))
    if len(span):
        runner.run(kind, [check], span)


def _check_coverage(runner: "_Runner", files: dict[str, Any]) -> None:
    days = {}
    for name, id_column in _SERIES_IDS.items():
        if files[name]:
            day = "coalesce(date, observed_at::date)" if name == "weather" else "interval_end::date"
            days[name] = batches.days_with_readings(runner.database, files[name], id_column, day)
            runner.run(KINDS[name], checks.coverage_checks(id_column), batches.coverage(days[name], id_column))
    warm = batches.days_with_readings(
        runner.database,
        files["weather"],
        "station_id",
        "coalesce(date, observed_at::date)",
        "coalesce(max_temperature_c, temperature_c) is not null",
    )
    shared = pd.DataFrame({"shared_days": [warm["day"].isin(days["demand"]["day"]).sum()]})
    runner.run(KINDS["weather"], [checks.overlap_check()], shared.assign(source_file="inputs/weather"))


class _Runner:
    def __init__(self, database: Database) -> None:
        self.database, self.result = database, Validation()
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("landed").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("batch")
        self._reported: set[tuple[Any, ...]] = set()

    def run(self, kind: Kind, suite: list[Check], rows: pd.DataFrame) -> None:
        suite = [check for check in suite if not _is_moot(check, rows)]
        for check in suite:
            check.expectation.meta = {"check": check.name}
        expectations = gx.ExpectationSuite(kind.name, expectations=[check.expectation for check in suite])
        batch = self._batches.get_batch({"dataframe": rows})
        verdicts = batch.validate(expectations, result_format="BOOLEAN_ONLY").results
        passed = {one.expectation_config.meta["check"] for one in verdicts if one.success}
        for check in suite:
            failed = rows.iloc[:0] if check.name in passed else rows.loc[self._failing_rows(batch, check)]
            on_failure = "finding" if check.finding else "stop"
            outcome = Outcome(kind.name, check.name, check.expectation.expectation_type, on_failure)
            outcome = self.result.outcomes.setdefault((kind.name, check.name), outcome)
            outcome.rows_checked += len(rows)
            outcome.rows_failed += len(failed)
            for group in _like_faults(check, failed):
                self._report(check, group, rows)

    @staticmethod
    def _failing_rows(batch: Any, check: Check) -> list[int]:
        detail = batch.validate(check.expectation, result_format={"result_format": "COMPLETE"})
        if not detail.result.get("unexpected_index_list"):  # an engine error also comes back as a failure
            raise RuntimeError(f"The expectation {check.name} could not be evaluated: {detail.exception_info}")
        return list(detail.result["unexpected_index_list"])

    def _report(self, check: Check, failed: pd.DataFrame, rows: pd.DataFrame) -> None:
        first = {name: _plain(value) for name, value in failed.iloc[0].items()}
        file, row = first["source_file"], first.get("source_row")
        cause = check.cause.format(**first)
        if check.suggestions and (key := (check.name, cause, check.finding)) in self._reported:
            return  # an unknown name is reported once, not once for each file
        if check.suggestions:
            self._reported.add(key)
        elif len(failed) > 1:
            cause += f" (the first of {len(failed)} such rows: {', '.join(map(str, failed['source_row'][:5]))})"
        remedy = (did_you_mean(first[check.column], check.suggestions) if check.suggestions else "") + check.remedy
        in_file = int((rows["source_file"] == file).sum())
        whole_file = in_file >= _MIN_ROWS_FOR_A_SHARE and len(failed) > check.stops_above_share * in_file
        if check.finding is None or whole_file:
            self.result.faults.append(str(InputError.at(file, row, cause, remedy)))
            return
        times = failed.filter(["interval_end", "observed_at", "date", "month", "starts_at", "ends_at"]).stack().dropna()
        span = (_plain(times.min()), _plain(times.max())) if len(times) else (None, None)
        ids = (first.get("asset_id"), first.get("station_id"))
        self.result.findings.append(Finding(*check.finding, f"{cause}. {remedy}", file, row, *ids, *span))


def _is_moot(check: Check, rows: pd.DataFrame) -> bool:
    """An optional column that a batch leaves blank has nothing to check."""
    needs_values = check.column is not None and not check.name.endswith("_filled")
    return needs_values and rows[check.column].first_valid_index() is None


def _like_faults(check: Check, failed: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """A fault is reported once for each file, and for each asset or station where it makes a finding."""
    keys = ["source_file"]
    if check.suggestions:
        keys.append(str(check.column))
    elif check.finding:
        keys += [name for name in _SERIES_IDS.values() if name in failed]
    for _, group in failed.groupby(keys, observed=True, dropna=False):
        yield group


def _plain(value: Any) -> Any:
    if pd.isna(value):
        return None
    if isinstance(value, pd.Timestamp):
        return value.to_pydatetime()
    return value.item() if hasattr(value, "item") else value
