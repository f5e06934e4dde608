"""Finds which of a workspace's files belong to which input kind."""

from pathlib import Path

from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError, did_you_mean
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers.files import is_clutter, is_hidden, passed_over
from gridpeak.storage.workspace import Workspace


def discover(workspace: Workspace) -> tuple[dict[str, list[Path]], list[Finding]]:
    """Kind K is `K.*` and everything under `K/`, in inputs/ or fetched/. The findings are of all that is not read."""
    files: dict[str, list[Path]] = {name: [] for name in KINDS}
    findings: list[Finding] = []
    for folder in filter(Path.is_dir, (workspace.fetched, workspace.inputs)):
        for entry in sorted(folder.iterdir(), key=Path.as_posix):
            name = entry.name.split(".")[0].lower()
            if name in KINDS:
                files[name] += _files_under(entry, f"{folder.name}/{entry.name}", findings)
            elif not is_clutter(entry.name):
                detail = f"No input kind has this name, so it was not read. {did_you_mean(name, KINDS)}"
                findings.append(Finding("unknown_input", "ignored", detail.strip(), f"{folder.name}/{entry.name}"))
    return files, findings


def _files_under(entry: Path, name: str, findings: list[Finding]) -> list[Path]:
    """Follows links, and fails on a folder that cannot be listed where a glob would pass over it."""
    if is_clutter(entry.name):
        findings.extend([] if is_hidden(entry.name) else [passed_over(name)])
        return []
    if not entry.is_dir():
        return [entry]
    try:
        children = sorted(entry.iterdir(), key=Path.as_posix)
    except OSError as error:
        raise InputError.at(name, None, f"cannot be listed ({error.strerror})", "Check its permissions.") from None
    return [file for child in children for file in _files_under(child, f"{name}/{child.name}", findings)]
