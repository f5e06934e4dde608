"""Energex's zone substation files: half-hourly MW and MVA, with the substation in the file's name."""

import re
from collections.abc import Iterator

import pyarrow as pa

from gridpeak.contract.kind import Kind
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import labelling, plain
from gridpeak.ingest.readers.sheet import Sheet

_COLUMNS = {"interval_end": ["Date", "Time"], "demand_mw": ["MW"], "apparent_mva": ["MVA"]}
_FILE_NAME = re.compile(r"(.+?)[_ ]EGX[_ ]\d+", re.IGNORECASE)


def read(sheet: Sheet, kind: Kind) -> Iterator[pa.Table] | None:
    """A year's file runs from 00:00 on 1 July to 23:30 on 30 June, so its stamps are taken as interval starts."""
    header = sheet.find_header(lambda names: {"date", "time", "mw", "mva"} <= set(names))
    if header is None:
        return None
    rule, stem = sheet.rule, labelling.filled_in(sheet, "{file}")
    published = _FILE_NAME.match(stem)
    if others := [label for label in sheet.head[header] if label.lower() not in ("", "date", "time", "mw", "mva")]:
        if not published:
            return None  # one of them may tell several substations apart
        detail = f"Column '{others[0]}' is not part of Energex's layout."
        sheet.findings.append(Finding("unknown_column", "ignored", detail, sheet.name, header + 1))
    if not published and "asset_id" not in rule.fixed:
        detail = f"It is read as Energex's file for '{stem}'. To name it, {sheet.setting('fixed: {asset_id: NAME}')}."
        sheet.findings.append(Finding("named_after_file", "kept", detail, sheet.name, asset_id=stem))
    sheet.rule = rule.model_copy(
        update={
            "columns": _COLUMNS,
            "fixed": {"asset_id": published[1] if published else stem} | rule.fixed,
            "stamps": rule.stamps or "start",
            "interval_minutes": rule.interval_minutes or 30,
        }
    )
    return plain.read(sheet, kind, time_zone=None)
