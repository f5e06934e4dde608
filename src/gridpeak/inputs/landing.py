"""Lands each input file as Parquet, named for its content, so that an unchanged file is parsed only once."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
from pydantic import TypeAdapter

from gridpeak.errors import InputError
from gridpeak.inputs.contract import Kind
from gridpeak.inputs.discovery import discover
from gridpeak.inputs.findings import Finding
from gridpeak.inputs.kinds import KINDS
from gridpeak.readers.layouts import read_file
from gridpeak.workspace import Workspace

_FINDINGS = TypeAdapter(list[Finding])
_FINDINGS_KEY = b"gridpeak_findings"
_ROW_GROUP_ROWS = 200_000
_NO_ROWS = "no_rows.parquet"  # gives dbt the columns of a kind that has no files


@dataclass(frozen=True)
class LandedFile:
    kind: str
    source_file: str
    sha256: str
    rows: int
    parquet: Path
    reused: bool
    findings: list[Finding]


@dataclass(frozen=True)
class Landing:
    files: list[LandedFile]
    findings: list[Finding]

    def of(self, kind: str) -> list[LandedFile]:
        return [file for file in self.files if file.kind == kind]


def land(
    workspace: Workspace,
    kinds: dict[str, Kind],
    time_zone: str | None,
    workers: int,
    on_progress: Callable[[int, int], None],
) -> Landing:
    """Reports every unreadable file at once. What has landed of other kinds is left as it is."""
    paths, findings = discover(workspace.inputs)
    for kind in KINDS.values():
        (workspace.landed / kind.name).mkdir(parents=True, exist_ok=True)
        pq.write_table(kind.schema.empty_table(), workspace.landed / kind.name / _NO_ROWS)
    files, faults = [], []
    with ThreadPoolExecutor(workers) as pool:
        jobs = [
            pool.submit(_land_file, workspace, path, KINDS[kind], time_zone) for kind in kinds for path in paths[kind]
        ]
        try:
            for done, job in enumerate(jobs, start=1):
                try:
                    files.append(job.result())
                except InputError as error:
                    faults.append(str(error))
                on_progress(done, len(jobs))
        finally:
            pool.shutdown(cancel_futures=True)
    if faults:
        raise InputError.of(faults)
    _remove_stale(workspace, kinds, {file.parquet for file in files})
    return Landing(files, findings + [finding for file in files for finding in file.findings])


def _land_file(workspace: Workspace, path: Path, kind: Kind, time_zone: str | None) -> LandedFile:
    name = path.relative_to(workspace.root).as_posix()
    try:
        data = path.read_bytes()
    except OSError as error:
        remedy = "Close any program that holds it, and check its permissions."
        raise InputError.at(name, None, f"cannot be opened ({error.strerror})", remedy) from None
    sha256 = hashlib.sha256(data).hexdigest()
    key = hashlib.sha256(json.dumps([name, sha256, time_zone, _reader_version()]).encode()).hexdigest()
    parquet = workspace.landed / kind.name / f"{key[:24]}.parquet"
    reused = _is_whole(parquet)
    if not reused:
        _write(parquet, name, data, kind, time_zone)
    metadata = pq.read_metadata(parquet)
    findings = _FINDINGS.validate_json(metadata.metadata[_FINDINGS_KEY])
    return LandedFile(kind.name, name, sha256, metadata.num_rows, parquet, reused, findings)


def _write(parquet: Path, name: str, data: bytes, kind: Kind, time_zone: str | None) -> None:
    findings: list[Finding] = []
    partial = parquet.with_suffix(".partial")
    counting = [field.name for field in kind.schema if pa.types.is_timestamp(field.type) or field.name == "source_row"]
    with pq.ParquetWriter(
        partial,
        kind.schema,
        use_dictionary=[field.name for field in kind.schema if pa.types.is_dictionary(field.type)],
        column_encoding=dict.fromkeys(counting, "DELTA_BINARY_PACKED"),
        write_statistics=False,
    ) as writer:
        for tables in _row_groups(read_file(name, data, kind, time_zone, findings)):
            writer.write_table(pa.concat_tables(tables).unify_dictionaries().combine_chunks())
        writer.add_key_value_metadata({_FINDINGS_KEY: _FINDINGS.dump_json(findings)})
    partial.replace(parquet)


def _row_groups(tables: Iterable[pa.Table]) -> Iterator[list[pa.Table]]:
    """An archive of many small files would otherwise land as many small row groups, which are slow to scan."""
    held: list[pa.Table] = []
    for table in tables:
        held.append(table)
        if sum(map(len, held)) >= _ROW_GROUP_ROWS:
            yield held
            held = []
    if held:
        yield held


def _is_whole(parquet: Path) -> bool:
    try:
        return _FINDINGS_KEY in pq.read_metadata(parquet).metadata
    except (OSError, pa.ArrowException):
        return False


def _remove_stale(workspace: Workspace, kinds: Iterable[str], current: set[Path]) -> None:
    for path in (path for kind in kinds for path in (workspace.landed / kind).iterdir()):
        if path not in current and path.name != _NO_ROWS:
            path.unlink()


@cache
def _reader_version() -> str:
    """Stamps the landed files with the code that wrote them, so that a corrected reader reads them afresh."""
    package = Path(__file__).parents[1]
    sources = sorted([*package.glob("readers/*.py"), *package.glob("inputs/**/*.py")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
