"""JSON files that carry the version of their format."""

import json
from pathlib import Path
from typing import Any

from gridpeak.errors import GridpeakError
from gridpeak.storage import atomic_write
from gridpeak.storage.workspace import FORMAT_VERSION


def read_stamped(file: Path) -> dict[str, Any]:
    """Return the file's values. Raise ValueError if it is damaged, and GridpeakError if it is of a later format."""
    record = json.loads(file.read_text("utf-8"))
    if not isinstance(record, dict) or not isinstance(record.get("format_version"), int):
        raise ValueError("no format version")
    if record["format_version"] > FORMAT_VERSION:
        raise GridpeakError(f"{file} is from a later gridpeak. Upgrade this one.")
    return record


def write_stamped(file: Path, /, **values: Any) -> None:
    """Replace the file in one step."""
    file.parent.mkdir(parents=True, exist_ok=True)
    atomic_write.write_text(file, json.dumps({**values, "format_version": FORMAT_VERSION}, indent=1))
