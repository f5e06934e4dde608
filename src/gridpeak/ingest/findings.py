"""A wart in the inputs that does not stop the run."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Finding:
    kind: str
    action: str
    detail: str
    source_file: str | None = None
    source_row: int | None = None
    asset_id: str | None = None
    station_id: str | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None


NOT_READ = (
    "unknown_input",
    "skipped_file",
    "hidden_worksheet",
    "unknown_worksheet",
    "unknown_column",
    "unknown_measure",
)
"""The kinds of finding that say that something was supplied and left unread."""
