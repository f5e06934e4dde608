"""Says how each input file is read, and builds nothing: `gridpeak inspect`."""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet as pq

from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError, did_you_mean, locate
from gridpeak.execution.workers import Workers
from gridpeak.ingest.findings import NOT_READ, Finding
from gridpeak.ingest.landing import LandedFile, Landing, land_readable
from gridpeak.ingest.placing import REGISTERS
from gridpeak.ingest.readers.reading import Reading
from gridpeak.publish.phrases import count, section
from gridpeak.settings.file import read_settings
from gridpeak.storage.temporary import temporary_folder
from gridpeak.storage.workspace import Workspace

_WIDTH, _SHOWN_IDS, _SHOWN_READINGS = 150, 12, 5


@contextmanager
def read_aside(workspace: Workspace, kind: str | None, workers: Workers) -> Iterator[Landing]:
    """Read every input, or one kind, into a temporary folder, so that the workspace is neither locked nor changed."""
    if kind is not None and kind not in KINDS:
        raise InputError(
            f"There is no input kind '{kind}'. {did_you_mean(kind, KINDS)}docs/reference/inputs.md lists them."
        )
    kinds = {name: one for name, one in KINDS.items() if kind is None or name in (kind, *REGISTERS)}
    settings = read_settings(workspace.settings_file)
    with temporary_folder() as folder:
        yield land_readable(workspace, Path(folder), kinds, settings, workers, lambda *_: None)


def write_rows(landing: Landing, kind: str, out: IO[bytes]) -> None:
    """Write a kind's rows as CSV, in the contract's columns and in market time."""
    if faults := [fault for own in landing.faults.values() for fault in own]:
        raise InputError.of(faults)
    columns = KINDS[kind].columns
    schema = pa.schema((one.name, pa.timestamp("s") if one.type == "time" else one.arrow_type) for one in columns)
    out.write(",".join(schema.names).encode() + b"\n")
    with pyarrow.csv.CSVWriter(out, schema, write_options=pyarrow.csv.WriteOptions(include_header=False)) as writer:
        for file in landing.of(kind):
            for batch in pq.ParquetFile(file.parquet).iter_batches(columns=schema.names):
                writer.write_batch(batch.cast(schema, safe=False))


def finding_lines(findings: list[Finding]) -> list[str]:
    """Return what was left unread, and then every other finding."""
    lines = [
        (one.kind in NOT_READ, f"{locate(one.source_file or '', one.source_row)}: {one.kind}: {one.detail}")
        for one in findings
    ]
    return [
        *section("Not read", [line for is_unread, line in lines if is_unread]),
        *section("Findings", [line for is_unread, line in lines if not is_unread]),
    ]


def describe(landing: Landing) -> Iterator[str]:
    """Yield a paragraph for each file that was read, and then what was found of the inputs as a whole."""
    files = [file for file in landing.files if file.rows or file.findings]
    for file in files:
        lines = [*_extent(file), *(line for one in file.notes.readings[:_SHOWN_READINGS] for line in _how(file, one))]
        if (more := len(file.notes.readings) - _SHOWN_READINGS) > 0:
            lines.append(f"... and {count(more, 'other way')} of reading its sheets")
        lines += finding_lines(file.findings)
        yield (
            f"{file.source_file}: {count(file.rows, 'row')} of {file.kind}\n"
            + textwrap.indent("\n".join(lines), "  ")
            + "\n"
        )
    own = {(one.kind, one.source_file) for file in files for one in file.findings}
    yield from finding_lines([one for one in landing.findings if (one.kind, one.source_file) not in own])
    if not landing.faults:
        yield f"{count(len(files), 'file')} can be read. `gridpeak load` also checks their values."


def _extent(file: LandedFile) -> Iterator[str]:
    columns = [
        one for one in KINDS[file.kind].columns if one.type in ("time", "date", "month") or one.name.endswith("_id")
    ]
    for column in columns:
        values = pq.read_table(file.parquet, columns=[column.name])[0].drop_null()
        if len(values) and column.name.endswith("_id"):
            ids = sorted(values.unique().to_pylist())
            more = f" and {len(ids) - _SHOWN_IDS:,} more" if len(ids) > _SHOWN_IDS else ""
            yield f"{column.name}: {', '.join(ids[:_SHOWN_IDS])}{more}"
        elif len(values):
            first, last = pc.min_max(values).as_py().values()
            yield f"{column.name}: {first} to {last}{', in market time' if column.type == 'time' else ''}"


def _how(file: LandedFile, reading: Reading) -> Iterator[str]:
    like = f" and {reading.sheets - 1:,} like it" if reading.sheets > 1 else ""
    where = reading.sheet.removeprefix(file.source_file).lstrip("/ ")
    yield f"Layout: {reading.layout}" + (f" ({where}{like})" if where else "")
    yield from (f"{title}: {text}" for title, text in (("Clock", reading.clock), ("Stamps", reading.stamps)) if text)
    yield from section("Columns", [f"{label} -> {meaning}" for label, meaning in reading.columns.items()])
    for title, rows in (("As written", reading.before), ("As read", reading.after)):
        yield from section(title, [row if len(row) < _WIDTH else f"{row[:_WIDTH]}..." for row in rows])
