"""The `files` setting: how to read the files whose content does not say."""

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import Annotated, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

from gridpeak.contract import units
from gridpeak.contract.kinds import KINDS
from gridpeak.contract.time_zones import TimeZone
from gridpeak.errors import did_you_mean

OneOrMore = Annotated[list[str], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]
DateOrder = Literal["day_first", "month_first", "year_first"]

_MOST_PARTS = {"time": 5, "date": 3, "month": 2}
_MOST_WILDCARDS = 4
"""Each one multiplies the ways in which a name can be tried against a pattern."""
_PLACE = re.compile(r"\{(\w+)\}|\*")


class FileRule(BaseModel):
    """docs/how-to/files.md explains each key."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    match: str
    columns: dict[str, OneOrMore] = {}
    wide: str | None = None
    skip: OneOrMore = []
    units: dict[str, str] = {}
    fixed: dict[str, str] = {}
    file_name: str | None = None
    select: dict[str, OneOrMore] = {}
    rename: dict[str, str] = {}
    stamps: Literal["start", "end"] | None = None
    interval_minutes: Literal[1, 2, 3, 5, 6, 10, 15, 30, 60] | None = None
    time_zone: TimeZone | None = None
    date_order: DateOrder | None = None
    two_digit_years_from: int | None = Field(default=None, ge=1800, le=2100)
    excel_epoch: Literal[1900, 1904] | None = None
    decimal_mark: Literal["point", "comma"] | None = None
    missing: OneOrMore = []
    power_factor: float | None = Field(default=None, gt=0, le=1)
    cumulative: bool | None = None

    @property
    def kind(self) -> str:
        """Empty for a rule that starts with a wildcard, and so is for every kind."""
        return re.split(r"[./*?]", self.match)[0].lower()

    @property
    def is_mapping(self) -> bool:
        return bool(self.columns or self.wide)

    @property
    def given(self) -> set[str]:
        """The columns that it gives every row, from `fixed` or from the file's name."""
        return {*self.fixed, *filter(None, _PLACE.findall(self.file_name or ""))}

    def from_file_name(self, name: str) -> dict[str, str] | None:
        """Return the parts of a name that `file_name` stands for, or None if the name is not of that form."""
        pieces = _PLACE.split(self.file_name or "*")
        places = [f"(?P<{column}>.+?)" if column else ".*" for column in pieces[1::2]]
        pattern = "".join(re.escape(text) + place for text, place in zip(pieces[::2], [*places, ""], strict=True))
        found = re.fullmatch(pattern, name, re.IGNORECASE)
        return found.groupdict() if found else None

    def matches(self, name: str) -> bool:
        """A folder, an archive or a workbook matches all that it holds."""
        pattern, name = self.match.lower().replace("[", "[[]"), under_inputs(name).lower()
        return any(fnmatchcase(name, pattern + within) for within in ("", "/*", ".*", " [[]*"))

    def may_match_within(self, name: str) -> bool:
        start, name = re.split(r"[*?]", self.match)[0].lower(), under_inputs(name).lower()
        return name.startswith(start) or start.startswith(name)

    @field_validator("match")
    @classmethod
    def _as_a_path(cls, match: str) -> str:
        return under_inputs(match.replace("\\", "/").removeprefix("./")).rstrip("/")

    @field_validator("file_name")
    @classmethod
    def _names_columns(cls, pattern: str | None) -> str | None:
        places = _PLACE.findall(pattern or "{none}")
        named = list(filter(None, places))
        if not named or len(set(named)) < len(named) or len(places) > _MOST_WILDCARDS:
            raise ValueError(f"Write it as '{{asset_id}}_*', with each column once and {_MOST_WILDCARDS} parts at most")
        return pattern

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        named = [*self.columns, *self.units, *sorted(self.given), *filter(None, [self.wide])]
        if self.kind not in KINDS:
            if named or not self.match.startswith("*"):
                suggestion = did_you_mean(self.kind, KINDS)
                raise ValueError(f"{suggestion}Start match with an input kind, as in demand/scada_*.csv")
            return self
        columns = {column.name: column for column in KINDS[self.kind].columns}
        for name in named:
            if name not in columns:
                raise ValueError(
                    f"There is no {self.kind} column '{name}'. {did_you_mean(name, columns)}{_only(columns)}"
                )
        for name, labels in self.columns.items():
            if not 1 <= len(labels) <= _MOST_PARTS.get(columns[name].type, 1):
                raise ValueError(f"Give {name} one column; only a date or a stamp may be in parts, from year to minute")
            if name in self.given or name == self.wide:
                raise ValueError(f"As {name} is in columns, it cannot also be fixed or wide")
        if self.wide and columns[self.wide].type != "number":
            raise ValueError(f"Give wide the measure that the columns hold, not {self.wide}")
        has_intervals = "interval_end" in columns
        for name, unit in self.units.items():
            known = [one.name for one in units.of(name) if has_intervals or not one.is_energy]
            if unit.lower() not in map(str.lower, known):
                raise ValueError(f"No {name} is in '{unit}'. {_only(known) if known else 'It has no other unit'}")
        if (self.stamps or self.cumulative or (self.interval_minutes and self.kind != "weather")) and not has_intervals:
            raise ValueError(f"Take out stamps, interval_minutes and cumulative, as {self.kind} has no intervals")
        if self.power_factor and self.kind != "demand":
            raise ValueError("Take out power_factor, which is only for demand that is metered in MVA")
        return self


class FileRules:
    """The rules that may bear on one input file, and which of them did."""

    def __init__(self, rules: Sequence[FileRule] = ()) -> None:
        self.rules = rules
        self.matched: set[str] = set()

    def for_sheet(self, name: str) -> FileRule:
        """Every matching rule applies. Where two give the same key, the later wins."""
        merged = FileRule(match="*")
        for rule in self.rules:
            if rule.matches(name):
                self.matched.add(rule.match)
                merged = merged.model_copy(update={key: getattr(rule, key) for key in rule.model_fields_set})
        return merged

    def names_exactly(self, name: str) -> bool:
        """Whether a rule is for this worksheet by its title, and not only for its workbook."""
        return any(rule.match.endswith("]") and rule.matches(name) for rule in self.rules)


def under_inputs(name: str) -> str:
    """Return a file's path as a rule's `match` sees it, without inputs/."""
    return name.removeprefix("inputs/")


def _only(names: Iterable[str]) -> str:
    return f"Use one of {', '.join(names)}"
