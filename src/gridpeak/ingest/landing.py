"""Lands each input file as Parquet, named for its content, so that an unchanged file is parsed only once."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any, cast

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
from gridpeak.ingest.asset_names import same_assets
from gridpeak.ingest.discovery import discover
from gridpeak.ingest.file_hashes import file_hashes, last_written
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.placing import REGISTERS, Placement, place
from gridpeak.ingest.readers.labelling import ASSET_COLUMNS
from gridpeak.ingest.readers.layouts import read_file
from gridpeak.ingest.readers.reading import Reading
from gridpeak.settings import Settings
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.workspace import Workspace

_NOTES_KEY = b"gridpeak_notes"
_ROW_GROUP_ROWS = 200_000
_NO_ROWS = "no_rows.parquet"  # gives dbt the columns of a kind that has no files


@dataclass(frozen=True)
class Notes:
    """What is learnt in reading a file. It is kept in the landed file, beside the rows."""

    findings: list[Finding] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    matched_rules: set[str] = field(default_factory=set)
    assets: set[str] = field(default_factory=set)
    """Every asset that its rows name."""


_NOTES = TypeAdapter(Notes)


@dataclass(frozen=True)
class LandedFile:
    kind: str
    source_file: str
    sha256: str
    rows: int
    parquet: Path
    reused: bool
    notes: Notes

    @property
    def findings(self) -> list[Finding]:
        return self.notes.findings


@dataclass(frozen=True)
class Landing:
    files: list[LandedFile]
    findings: list[Finding]
    placement: Placement
    faults: dict[str, list[str]] = field(default_factory=dict)
    """By kind: why files could not be read."""

    def of(self, kind: str) -> list[LandedFile]:
        return [file for file in self.files if file.kind == kind]


def land(
    workspace: Workspace,
    kinds: dict[str, Kind],
    settings: Settings,
    workers: Workers,
    on_progress: Callable[[int, int], None],
) -> Landing:
    """Land the files of `kinds`, and report every unreadable one at once. Other kinds are left as they are."""
    landing = land_readable(workspace, workspace.landed, kinds, settings, workers, on_progress)
    if landing.faults:
        raise InputError.of([fault for faults in landing.faults.values() for fault in faults])
    for kind in KINDS.values():
        (workspace.landed / kind.name).mkdir(parents=True, exist_ok=True)
        pq.write_table(kind.schema.empty_table(), workspace.landed / kind.name / _NO_ROWS)
    return landing


def land_readable(
    workspace: Workspace,
    folder: Path,
    kinds: dict[str, Kind],
    settings: Settings,
    workers: Workers,
    on_progress: Callable[[int, int], None],
) -> Landing:
    """Land the files that can be read into `folder`, and return the faults of the others.

    The registers come first, as they say which region's clock each of the other files' series is on. The files that
    spell an asset's name in another way are then read again, with its one name.
    """
    paths, findings = discover(workspace)
    places = [(kind, path) for kind in kinds for path in paths[kind]]
    is_own_folder = folder == workspace.landed
    hashes = file_hashes((path for _, path in places), workspace.cache / "hashes") if is_own_folder else {}
    outcomes: dict[tuple[str, Path], LandedFile | str] = {}

    def landed() -> list[LandedFile]:
        return [one for at in places if isinstance(one := outcomes.get(at), LandedFile)]

    def land_each(wanted: list[tuple[str, Path]], placement: Placement, same: dict[str, str]) -> None:
        local, nem = (
            replace(placement.conventions(settings.time_zone), same_assets=same),
            Conventions(settings.time_zone),
        )
        jobs = [
            (
                workspace,
                caches[kind],
                path,
                hashes.get(path),
                KINDS[kind],
                nem if kind in PREDISPATCH_KINDS else local,
                settings.files,
            )
            for kind, path in wanted
        ]
        for at, outcome in zip(wanted, workers.run_in_threads(_landed_or_fault, jobs), strict=True):
            outcomes[at] = outcome
            on_progress(len(outcomes), len(places))

    def placed() -> Placement:
        return place(settings, {kind: [one.parquet for one in landed() if one.kind == kind] for kind in REGISTERS})

    with ExitStack() as stack:
        caches = {kind: stack.enter_context(open_cache(folder / kind)) for kind in kinds}
        land_each([at for at in places if at[0] in REGISTERS], place(settings), {})
        placement = placed()
        land_each([at for at in places if at[0] not in REGISTERS], placement, {})
        same, merged = _same_assets(landed())
        misspelt = [
            at for at in places if isinstance(one := outcomes[at], LandedFile) and one.notes.assets & same.keys()
        ]
        for at in misspelt:
            caches[at[0]].forget(cast(LandedFile, outcomes[at]).parquet)
        land_each([at for at in misspelt if at[0] in REGISTERS], place(settings), same)
        placement = placed() if same else placement
        land_each([at for at in misspelt if at[0] not in REGISTERS], placement, same)
        files, faults = landed(), dict[str, list[str]]()
        for (kind, _), outcome in outcomes.items():
            if isinstance(outcome, str):
                faults.setdefault(kind, []).append(outcome)
        for kind in (kind for kind in kinds if kind not in faults):
            own = [file for file in files if file.kind == kind]
            if found := [*_without_rows(kinds[kind], own, findings), *_idle_rules(settings.files, kind, own)]:
                faults[kind] = found
    findings += [*merged, *(finding for file in files for finding in file.findings)]
    findings = [replace(one, asset_id=same[one.asset_id]) if one.asset_id in same else one for one in findings]
    return Landing(files, findings, placement, faults)


def _same_assets(files: list[LandedFile]) -> tuple[dict[str, str], list[Finding]]:
    files_of: dict[str, dict[str, Path]] = {}
    for file in files:
        for name in file.notes.assets:
            files_of.setdefault(name, {})[file.source_file] = file.parquet
    registers = [pq.read_table(file.parquet, columns=["asset_id"])[0] for file in files if file.kind == "assets"]
    registered = {name for column in registers for name in column.to_pylist()}
    return same_assets(files_of, registered, {file.parquet for file in files if file.kind == "demand"})


def _landed_or_fault(*job: Any) -> LandedFile | str:
    try:
        return _land_file(*job)
    except InputError as error:
        return str(error)


def _land_file(
    workspace: Workspace,
    cache: Cache,
    path: Path,
    known_sha256: str | None,
    kind: Kind,
    conventions: Conventions,
    rules: Sequence[FileRule],
) -> LandedFile:
    name = path.relative_to(workspace.root).as_posix()
    is_users = path.is_relative_to(workspace.inputs) and not _is_template(name, kind)
    own = FileRules([rule for rule in rules if is_users and rule.may_match_within(name)])
    try:
        written, sha256, stream = last_written(path), known_sha256 or file_sha256(path), path.open("rb")
    except OSError as error:
        remedy = "Close any program that holds it, and check its permissions."
        raise InputError.at(name, None, f"cannot be opened ({error.strerror})", remedy) from None
    reused = True

    def write(parquet: Path) -> None:
        nonlocal reused
        reused = False
        _write(parquet, name, stream, kind, conventions, own)
        if last_written(path) != written or file_sha256(path) != sha256:
            raise WorkspaceBusyError(f"{name} changed while it was being read. Run again when it is complete.")

    with stream:
        rules_json = json.dumps([rule.model_dump(exclude_unset=True) for rule in own.rules], sort_keys=True)
        parquet = cache.get_or_write(write, (name, sha256, repr(conventions), rules_json), ".parquet")
    metadata = pq.read_metadata(parquet)
    notes = _NOTES.validate_json(metadata.metadata[_NOTES_KEY])
    return LandedFile(kind.name, name, sha256, metadata.num_rows, parquet, reused, notes)


def _write(parquet: Path, name: str, stream: IO[bytes], kind: Kind, conventions: Conventions, rules: FileRules) -> None:
    notes = Notes(matched_rules=rules.matched)
    counting = [field.name for field in kind.schema if pa.types.is_timestamp(field.type) or field.name == "source_row"]
    with pq.ParquetWriter(
        parquet,
        kind.schema,
        use_dictionary=[field.name for field in kind.schema if pa.types.is_dictionary(field.type)],
        column_encoding=dict.fromkeys(counting, "DELTA_BINARY_PACKED"),
        write_statistics=False,
    ) as writer:
        read = read_file(name, stream, kind, conventions, notes.findings, rules, parquet.parent, notes.readings)
        for tables in _row_groups(read):
            table = pa.concat_tables(tables).unify_dictionaries().combine_chunks()
            writer.write_table(table)
            for column in (column for column in ASSET_COLUMNS if column in kind.schema.names):
                notes.assets.update(table[column].unique().drop_null().to_pylist())
        writer.add_key_value_metadata({_NOTES_KEY: _NOTES.dump_json(notes)})


def _is_template(name: str, kind: Kind) -> bool:
    return name == f"inputs/{kind.name}/template.csv"


def _without_rows(kind: Kind, files: list[LandedFile], unread: list[Finding]) -> Iterator[str]:
    """An input that someone has supplied must not switch its step off. A bare header where init puts one is none."""
    if any(file.rows for file in files):
        return
    supplied = [
        file.source_file
        for file in files
        if any(finding.kind != "unknown_worksheet" for finding in file.findings)
        or not (_is_template(file.source_file, kind) or file.source_file.count("/") == 1)
    ]
    clutter = [
        one.source_file or "" for one in unread if (one.source_file or "").lower().startswith(f"inputs/{kind.name}/")
    ]
    remedy = f"Put its data there, or remove it to run without {kind.name}."
    if supplied:
        why = next((finding.detail for file in files for finding in file.findings), "")
        cause = f"no {kind.name} file has a row that can be used"
        yield str(InputError.at(supplied[0], None, cause, f"{why} {remedy}".strip()))
    elif clutter and not files:
        cause = f"it is taken for a note, a document or a backup, and there is no other {kind.name} file"
        yield str(InputError.at(clutter[0], None, cause, remedy))


def _idle_rules(rules: Sequence[FileRule], kind: str, files: list[LandedFile]) -> Iterator[str]:
    """A mistyped match would leave its files to be read in the wrong unit or on the wrong clock."""
    matched = {match for file in files for match in file.notes.matched_rules}
    for rule in rules:
        if rule.kind == kind and rule.match not in matched:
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
