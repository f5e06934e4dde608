"""Finds which of a workspace's files belong to which input kind."""

from pathlib import Path

from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError, did_you_mean
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers.files import is_clutter, is_hidden


def discover(inputs: Path) -> tuple[dict[str, list[Path]], list[Finding]]:
    """Kind K is `inputs/K.*` and everything under `inputs/K/`."""
    files: dict[str, list[Path]] = {name: [] for name in KINDS}
    findings = []
    for entry in sorted(inputs.iterdir(), key=Path.as_posix):
        name = _kind_of(entry)
        if is_clutter(entry.name):
            continue
        if name in KINDS:
            files[name] += _files_under(entry, inputs)
        else:
            detail = f"No input kind has this name, so it was not read. {did_you_mean(name, KINDS)}"
            findings.append(Finding("unknown_input", "ignored", detail.strip(), f"inputs/{entry.name}"))
    return files, findings


def passed_over(inputs: Path, kind: str) -> list[Path]:
    """What a person would see in the kind's folder, and gridpeak takes for notes or backups."""
    found = (path for entry in inputs.iterdir() if _kind_of(entry) == kind for path in entry.rglob("*"))
    named = {path: path.relative_to(inputs).as_posix() for path in found if path.is_file()}
    return sorted(path for path, name in named.items() if is_clutter(name) and not is_hidden(name))


def _kind_of(entry: Path) -> str:
    return entry.name.split(".")[0].lower()


def _files_under(entry: Path, inputs: Path) -> list[Path]:
    """Follows links, and fails on a folder that cannot be listed where a glob would pass over it."""
    if not entry.is_dir():
        return [entry]
    try:
        children = sorted(entry.iterdir(), key=Path.as_posix)
    except OSError as error:
        name = entry.relative_to(inputs.parent).as_posix()
        raise InputError.at(name, None, f"cannot be listed ({error.strerror})", "Check its permissions.") from None
    return [file for child in children if not is_clutter(child.name) for file in _files_under(child, inputs)]
