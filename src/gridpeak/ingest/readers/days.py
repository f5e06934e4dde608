"""The ways of writing a day or a month. Nothing here depends on the machine's language or on today's date."""

import re
from calendar import monthrange
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from gridpeak.contract.file_rules import DateOrder

_NAMES = "january february march april may june july august september october november december"
MONTHS = {name[:end]: number for number, name in enumerate(_NAMES.split(), start=1) for end in (3, None)} | {"sept": 9}

_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR, _NAME, _DAY = r"(?P<year>\d{4}|\d\d)", r"(?P<month>[a-z]{3,9})\.?", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_NUMBERS = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", re.ASCII)
_DAYS = (
    r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?|[a-z]{3,9})(?P=mark)(?P<day>\d\d?)",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    rf"{_DAY}\.?[-/ ]?{_NAME},?[-/ ]?{_YEAR}",
    rf"{_NAME}[-/ ]{_DAY},?[-/ ]{_YEAR}",
)
_MONTHS = (
    r"(?P<year>\d{4})[-/ m](?P<month>\d\d?|[a-z]{3,9})",
    r"(?P<year>\d{4})(?P<month>\d\d)",
    r"(?P<month>\d\d?)[-/.](?P<year>\d{4})",
    rf"{_NAME},?[-/ ]?{_YEAR}",
)


class Day(NamedTuple):
    year: int
    """Under 100 if it was written with two digits."""
    month: int
    day: int
    depends_on_order: bool = False

    def to_date(self, first_year: int) -> date | None:
        """A two-digit year is in the hundred years from `first_year`."""
        year = self.year if self.year >= 100 else first_year + (self.year - first_year) % 100
        is_real = 1 <= self.month <= 12 and 1 <= self.day <= monthrange(year, self.month)[1]
        return date(year, self.month, self.day) if is_real else None


@lru_cache(maxsize=1 << 16)  # one asset's file has the same days as the next one's
def split(text: str, order: DateOrder, may_be_a_month: bool) -> Day | None:
    """Split a written date into its parts, or return None if it is not a date."""
    text = _WEEKDAY.sub("", " ".join(text.lower().split()))
    if numbers := _NUMBERS.fullmatch(text):
        first, second, last = int(numbers[1]), int(numbers[3]), int(numbers[4])
        if order == "year_first":
            return Day(first, second, last, True)
        if len(numbers[4]) == 4 and last < 100:
            return None
        return Day(last, second, first, True) if order == "day_first" else Day(last, first, second, True)
    for layout in _DAYS + _MONTHS * may_be_a_month:
        if parts := re.fullmatch(layout, text, re.ASCII):
            year, month = int(parts["year"]), parts["month"]
            if len(parts["year"]) == 4 and year < 100:
                return None
            return Day(
                year, int(month) if month.isdigit() else MONTHS.get(month, 0), int(parts.groupdict().get("day", 1))
            )
    return None
