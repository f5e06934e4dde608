"""A new workspace."""

from pathlib import Path

from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError
from gridpeak.settings.file import commented_settings
from gridpeak.storage.workspace import Workspace


def create_workspace(folder: Path, region: str | None) -> Workspace:
    """Adds what is missing, and never replaces a file. A header-only template counts as no input."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name a folder for the workspace.")
    workspace = Workspace(folder.resolve())
    files = {workspace.settings_file: commented_settings(region)}
    for kind in KINDS.values():
        header = ",".join(column.name for column in kind.columns) + "\n"
        if not any(workspace.inputs.glob(f"{kind.name}*")):
            files[workspace.inputs / (f"{kind.name}/template.csv" if kind.measured else f"{kind.name}.csv")] = header
    for path, text in files.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    return workspace
