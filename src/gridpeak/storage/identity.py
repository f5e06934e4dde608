"""Tells one workspace from another, and from a copy of itself."""

import uuid
from dataclasses import dataclass
from pathlib import Path

from gridpeak.storage.stamped import read_stamped, write_stamped
from gridpeak.storage.workspace import Workspace


@dataclass(frozen=True)
class Identity:
    key: str
    """Random, and kept in the workspace, so it survives a move and comes back with a backup."""
    folder: str

    def succeeds(self, other: "Identity") -> bool:
        """Whether this is that workspace, perhaps moved. A copy is not, for as long as the original is there."""
        original = Workspace(Path(other.folder))
        is_copy = _key(original) == self.key and not original.root.samefile(self.folder)
        return self.key == other.key and not is_copy


def identity_of(workspace: Workspace) -> Identity:
    """Return the workspace's identity, which is made when it is first needed."""
    if (key := _key(workspace)) is None:
        write_stamped(workspace.published / "workspace.json", key=(key := uuid.uuid4().hex))
    return Identity(key, str(workspace.root))


def _key(workspace: Workspace) -> str | None:
    try:
        return read_stamped(workspace.published / "workspace.json")["key"]
    except (OSError, ValueError, KeyError):
        return None
