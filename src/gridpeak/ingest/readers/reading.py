"""How a sheet was read, for `gridpeak inspect` to show."""

from dataclasses import dataclass, field


@dataclass
class Reading:
    sheet: str
    layout: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    """What each of the file's columns was taken for."""
    clock: str = ""
    stamps: str = ""
    before: list[str] = field(default_factory=list)
    """Its header and first rows, as they are written."""
    after: list[str] = field(default_factory=list)
    """Its first rows in the contract's columns."""
    sheets: int = 1
    """How many of its file's sheets were read in this way."""

    def is_like(self, other: "Reading") -> bool:
        return all(getattr(self, name) == getattr(other, name) for name in ("layout", "columns", "clock", "stamps"))
