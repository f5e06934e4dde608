"""Has Great Expectations run suites, and words what fails as faults and findings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import great_expectations as gx
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.execution_engine import pandas_execution_engine

from gridpeak.errors import InputError, did_you_mean
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.validation.checks import SERIES_IDS, Check

Suite = tuple[str, list[Check], pd.DataFrame]
"""An input kind, some of its checks, and the rows that they are for."""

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

    def add(self, other: "Validation") -> None:
        """Of other checks."""
        self.outcomes |= other.outcomes
        self.findings += other.findings
        self.faults += other.faults


class Runner:
    def __init__(self) -> None:
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("landed").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("batch")

    def run(self, suites: Iterable[Suite]) -> Validation:
        self._result = Validation()
        self._reported: set[tuple[Any, ...]] = set()
        for suite in suites:
            self._run(*suite)
        return self._result

    def _run(self, kind: str, suite: list[Check], rows: pd.DataFrame) -> None:
        suite = [check for check in suite if not _is_moot(check, rows)]
        for check in suite:
            check.expectation.meta = {"check": check.name}
        expectations = gx.ExpectationSuite(kind, expectations=[check.expectation for check in suite])
        batch = self._batches.get_batch({"dataframe": rows})
        verdicts = batch.validate(expectations, result_format="BOOLEAN_ONLY").results
        passed = {one.expectation_config.meta["check"] for one in verdicts if one.success}
        for check in suite:
            failed = rows.iloc[:0] if check.name in passed else rows.loc[self._failing_rows(batch, check)]
            on_failure = "finding" if check.finding else "stop"
            outcome = Outcome(kind, check.name, check.expectation.expectation_type, on_failure)
            outcome = self._result.outcomes.setdefault((kind, check.name), outcome)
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
            self._result.faults.append(str(InputError.at(file, row, cause, remedy)))
            return
        times = failed.filter(["interval_end", "observed_at", "date", "month", "starts_at", "ends_at"]).stack().dropna()
        span = (_plain(times.min()), _plain(times.max())) if len(times) else (None, None)
        ids = (first.get("asset_id"), first.get("station_id"))
        self._result.findings.append(Finding(*check.finding, f"{cause}. {remedy}", file, row, *ids, *span))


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
        keys += [name for name in SERIES_IDS.values() if name in failed]
    for _, group in failed.groupby(keys, observed=True, dropna=False):
        yield group


def _plain(value: Any) -> Any:
    if pd.isna(value):
        return None
    if isinstance(value, pd.Timestamp):
        return value.to_pydatetime()
    return value.item() if hasattr(value, "item") else value
