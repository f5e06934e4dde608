"""Lands each input file as Parquet, named for its content, so that an unchanged file is parsed only once."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq
from pydantic import TypeAdapter

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.file_rules import FileRule, FileRules, under_inputs
from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds import KINDS, PREDISPATCH_KINDS
from gridpeak.errors import InputError, WorkspaceBusyError, did_you_mean
from gridpeak.execution.cache import Cache, open_cache
from gridpeak.execution.workers import Workers
from gridpeak.ingest.discovery import discover, passed_over
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.placing import REGISTERS, Placement, place
from gridpeak.ingest.readers.layouts import read_file
from gridpeak.settings import Settings
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.workspace import Workspace

_FINDINGS = TypeAdapter(list[Finding])
_FINDINGS_KEY = b"gridpeak_findings"
_MATCHED_KEY = b"gridpeak_matched_rules"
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
    placement: Placement

    def of(self, kind: str) -> list[LandedFile]:
        return [file for file in self.files if file.kind == kind]


def land(
    workspace: Workspace,
    kinds: dict[str, Kind],
    settings: Settings,
    workers: Workers,
    on_progress: Callable[[int, int], None],
) -> Landing:
    """Land the files of `kinds`, and report every unreadable one at once. Other kinds are left as they are.

    The registers come first, as they say which region's clock each of the other files' series is on.
    """
    paths, findings = discover(workspace.inputs)
    rules, total = settings.files, sum(len(paths[kind]) for kind in kinds)
    outcomes: list[LandedFile | str] = []
    with ExitStack() as stack:
        caches = {kind: stack.enter_context(open_cache(workspace.landed / kind)) for kind in kinds}

        def land_each(names: list[str], placement: Placement) -> list[LandedFile]:
            local, nem = placement.conventions(settings.time_zone), Conventions(settings.time_zone)
            jobs = [
                (workspace, caches[kind], path, KINDS[kind], nem if kind in PREDISPATCH_KINDS else local, rules)
                for kind in names
                for path in paths[kind]
            ]
            for outcome in workers.run_in_threads(_landed_or_fault, jobs):
                outcomes.append(outcome)
                on_progress(len(outcomes), total)
            return [outcome for outcome in outcomes if isinstance(outcome, LandedFile)]

        files = land_each([kind for kind in kinds if kind in REGISTERS], place(settings))
        placement = place(settings, {kind: [one.parquet for one in files if one.kind == kind] for kind in REGISTERS})
        files = land_each([kind for kind in kinds if kind not in REGISTERS], placement)
        files.sort(key=lambda file: list(kinds).index(file.kind))
        faults = [outcome for outcome in outcomes if isinstance(outcome, str)]
        if faults := faults or [*_kinds_without_rows(workspace, kinds, files), *_idle_rules(rules, kinds, files)]:
            raise InputError.of(faults)
    for kind in KINDS.values():
        (workspace.landed / kind.name).mkdir(parents=True, exist_ok=True)
        pq.write_table(kind.schema.empty_table(), workspace.landed / kind.name / _NO_ROWS)
    return Landing(files, findings + [finding for file in files for finding in file.findings], placement)


def _landed_or_fault(*job: Any) -> LandedFile | str:
    try:
        return _land_file(*job)
    except InputError as error:
        return str(error)


def _land_file(
    workspace: Workspace, cache: Cache, path: Path, kind: Kind, conventions: Conventions, rules: Sequence[FileRule]
) -> LandedFile:
    name = path.relative_to(workspace.root).as_posix()
    own = FileRules([rule for rule in rules if rule.may_match_within(name) and not _is_template(name, kind)])
    try:
        written, sha256, stream = _last_written(path), file_sha256(path), path.open("rb")
    except OSError as error:
        remedy = "Close any program that holds it, and check its permissions."
        raise InputError.at(name, None, f"cannot be opened ({error.strerror})", remedy) from None
    reused = True

    def write(parquet: Path) -> None:
        nonlocal reused
        reused = False
        _write(parquet, name, stream, kind, conventions, own)
        if _last_written(path) != written or file_sha256(path) != sha256:
            raise WorkspaceBusyError(f"{name} changed while it was being read. Run again when it is complete.")

    with stream:
        rules_json = json.dumps([rule.model_dump(exclude_unset=True) for rule in own.rules], sort_keys=True)
        parquet = cache.get_or_write(write, (name, sha256, repr(conventions), rules_json), ".parquet")
    metadata = pq.read_metadata(parquet)
    findings = _FINDINGS.validate_json(metadata.metadata[_FINDINGS_KEY])
    return LandedFile(kind.name, name, sha256, metadata.num_rows, parquet, reused, findings)


def _last_written(path: Path) -> tuple[int, int, int]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns


def _write(parquet: Path, name: str, stream: IO[bytes], kind: Kind, conventions: Conventions, rules: FileRules) -> None:
    findings: list[Finding] = []
    counting = [field.name for field in kind.schema if pa.types.is_timestamp(field.type) or field.name == "source_row"]
    with pq.ParquetWriter(
        parquet,
        kind.schema,
        use_dictionary=[field.name for field in kind.schema if pa.types.is_dictionary(field.type)],
        column_encoding=dict.fromkeys(counting, "DELTA_BINARY_PACKED"),
        write_statistics=False,
    ) as writer:
        for tables in _row_groups(read_file(name, stream, kind, conventions, findings, rules, parquet.parent)):
            writer.write_table(pa.concat_tables(tables).unify_dictionaries().combine_chunks())
        matched = json.dumps(sorted(rules.matched))
        writer.add_key_value_metadata({_FINDINGS_KEY: _FINDINGS.dump_json(findings), _MATCHED_KEY: matched})


def _is_template(name: str, kind: Kind) -> bool:
    return name == f"inputs/{kind.name}/template.csv"


def _kinds_without_rows(workspace: Workspace, kinds: dict[str, Kind], files: list[LandedFile]) -> Iterator[str]:
    """An input that someone has supplied must not switch its step off. A bare header where init puts one is none."""
    for kind in kinds.values():
        own = [file for file in files if file.kind == kind.name]
        if any(file.rows for file in own):
            continue
        supplied = [
            file.source_file
            for file in own
            if any(finding.kind != "unknown_worksheet" for finding in file.findings)
            or not (_is_template(file.source_file, kind) or file.source_file.count("/") == 1)
        ]
        remedy = f"Put its data there, or remove it to run without {kind.name}."
        if supplied:
            why = next((finding.detail for file in own for finding in file.findings), "")
            cause = f"no {kind.name} file has a row that can be used"
            yield str(InputError.at(supplied[0], None, cause, f"{why} {remedy}".strip()))
        elif not own and (clutter := passed_over(workspace.inputs, kind.name)):
            cause = f"it is taken for a note, a document or a backup, and there is no other {kind.name} file"
            yield str(InputError.at(clutter[0].relative_to(workspace.root).as_posix(), None, cause, remedy))


def _idle_rules(rules: Sequence[FileRule], kinds: dict[str, Kind], files: list[LandedFile]) -> Iterator[str]:
    """A mistyped match would leave its files to be read in the wrong unit or on the wrong clock."""
    if not rules:
        return
    matched = {match for file in files for match in json.loads(pq.read_metadata(file.parquet).metadata[_MATCHED_KEY])}
    for rule in rules:
        if rule.kind in kinds and rule.match not in matched:
            suggestion = did_you_mean(rule.match, [under_inputs(file.source_file) for file in files])
            cause = f"no file matches the rule for '{rule.match}'"
            yield str(InputError.at("gridpeak.yml", None, cause, f"{suggestion}Correct its match, or remove it."))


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
