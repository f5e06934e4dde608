"""Works out a rule for a table that no reader knows, from its headings and its first rows."""

import re
from dataclasses import dataclass, field
from typing import Any

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.errors import did_you_mean
from gridpeak.ingest.readers import days, headings, labelling, stamp_parts, wide
from gridpeak.ingest.readers import header as headers
from gridpeak.ingest.readers.header import Header
from gridpeak.ingest.readers.sheet import Sheet, tidy_names

_ID_WORDS = {"asset", "site", "substation", "station", "feeder", "tag", "meter", "nmi", "zone", "area", "region"}
_ID_WORDS |= {"location", "name", "id", "regionid", "generator", "duid"}
_SPARE_WORDS = {"unit", "units", "uom", "measure", "quality", "flag", "status"}
_NOT_A_READING = {"forecast", "price", "outage", "reserve", "requirement", "max", "min", "maximum", "minimum"}
_NOT_A_READING |= {"import", "export", "solar", "pv", "capacity", "rating", "limit", "peak", "sent", "received"}
_LIKELY_WORDS = {"demand": 3, "load": 3, "actual": 2, "total": 2, "value": 1, "power": 1}
_WEATHER = {
    "max_temperature_c": r"t( 2 m)? ?max|max ?t|max\w* (air )?te?mp\w*|(air )?te?mp\w* max\w*",
    "min_temperature_c": r"t( 2 m)? ?min|min ?t|min\w* (air )?te?mp\w*|(air )?te?mp\w* min\w*",
    "solar_exposure_mj_m2": r"(daily )?(global )?(solar( exposure| radiation)?|radiation)",
    "temperature_c": r"(air |ambient |dry ?bulb )?te?mp(erature)?( air)?",
    "humidity_pct": r"rh|rel(ative)? hum(idity)?|humidity",
    "wind_speed_m_s": r"wind( speed| spd)?",
    "ghi_w_m2": r"ghi",
    "dni_w_m2": r"dni",
    "dhi_w_m2": r"dhi",
}
_DAILY = ("max_temperature_c", "min_temperature_c", "solar_exposure_mj_m2")
_PARTS = ({"year", "yr", "yyyy"}, {"month", "mo", "mon", "mm"}, {"day", "dy", "dd", "doy"})
_NUMBER = re.compile(r"[-+(]?[\d.,\s]*\d[\d.,)%eE+-]*")
_PLAIN_NAMES = re.compile(r"(?i)sheet ?\d*|data|loads?|demand|export|readings|weather|")


@dataclass
class Guess:
    keys: dict[str, Any] = field(default_factory=lambda: {"columns": {}})
    is_sure: bool = True
    """Whether the headings leave no choice, so that the file can be read with no rule."""


@dataclass
class _Table:
    header: Header
    samples: list[list[str]]
    """The first values of each column."""
    free: list[int]
    """The columns that have not been explained yet."""
    has_names: bool

    def words(self, index: int) -> set[str]:
        return set(headings.words(self.header.labels[index]))

    def is_numbers(self, index: int) -> bool:
        return all(
            _NUMBER.fullmatch(cell) or (len(cell) < 5 and cell.lower() in ("na", "n/a", "nan", "null", "-"))
            for cell in self.samples[index]
        )

    def take(self, guess: Guess, name: str, indices: list[int]) -> None:
        guess.keys["columns"][name] = [self.header.labels[index] for index in indices]
        self.free = [index for index in self.free if index not in indices]


def guess_rule(sheet: Sheet, kind: Kind) -> Guess | None:
    """Return the keys of the rule that would most likely read the sheet, or None if it does not look like the kind."""
    if not (kind.averaged or kind.name == "weather"):
        return _by_likeness(sheet, kind)
    if (table := _table(sheet)) is None:
        return None
    guess, names = Guess(is_sure=table.has_names), tidy_names(table.header.labels)
    table.free = [index for index in table.free if names[index] not in tidy_names(sheet.rule.skip)]
    for index in (index for index in table.free if names[index] in kind.schema.names):
        if kind.column(names[index]).type not in ("time", "date"):
            table.take(guess, names[index], [index])
    stamp, has_time = _stamp(table, guess)
    if not stamp:
        return None
    table.take(guess, "interval_end" if kind.averaged else "observed_at" if has_time else "date", stamp)
    has_id = _id(table, guess, kind, sheet)
    if not (_power(table, guess, kind, has_id, has_time) if kind.averaged else _weather(table, guess, has_time)):
        return None
    return _finished(table, guess, kind, sheet)


def _table(sheet: Sheet) -> _Table | None:
    head = sheet.head
    first = next((index for index, row in enumerate(head) if _is_a_row_of_readings(row)), None)
    if first is None:
        return None
    width = max(map(len, head[first:]))
    above = [index for index in range(first) if sum(map(bool, head[index])) > 1][-2:]
    header = Header(first - 1, [str(number) for number in range(1, width + 1)], head[:first])
    if above:
        upper = Header(above[0], head[above[0]], head[: above[0]])
        with_units = headers.with_units_row(sheet, upper)
        is_below = with_units.units_below and any(upper.labels[:1]) and not any(with_units.units_below[:1])
        header = with_units if is_below else Header(above[-1], head[above[-1]], head[: above[-1]])
        header = headers.unstacked(sheet, upper if is_below else header) or header
    samples = [[row[at] for row in head[first:] if at < len(row) and row[at]] for at in range(len(header.labels))]
    return _Table(header, samples, [at for at, own in enumerate(samples) if own or header.labels[at]], bool(above))


def _is_day(text: str) -> bool:
    return bool((day := days.split(text, "day_first", False)) and min(day.month, day.day) in range(1, 13))


def _is_stamp(text: str) -> bool:
    found = re.match(r"(.{6,}?)[,:]?[ T]+\d\d?:\d\d", text)
    return bool(found and _is_day(found[1])) or bool(re.fullmatch(r"(19|20)\d{10}(\d\d)?|1\d{9}(000)?", text))


def _is_a_row_of_readings(row: list[str]) -> bool:
    numbers = [cell for cell in row if _NUMBER.fullmatch(cell)]
    is_dated = any(
        _is_day(cell) or _is_stamp(cell) or re.fullmatch(r"(19|20)\d\d|[2-5]\d{4}(\.\d+)?", cell) for cell in row
    )
    return is_dated and bool(numbers) and sum(map(bool, row)) > 1 and not units.is_electrical(row[0])


def _stamp(table: _Table, guess: Guess) -> tuple[list[int], bool]:
    """Return the columns of the stamp, and whether they have a time of day."""

    def having(test: Any) -> list[int]:
        return [index for index in table.free if table.samples[index] and all(map(test, table.samples[index][:5]))]

    def named(words: set[str]) -> list[int]:
        return [index for index in table.free if table.words(index) and table.words(index) <= words]

    serials = [
        at
        for at in having(re.compile(r"[2-5]\d{4}(\.\d+)?").fullmatch)
        if table.words(at) & {"date", "time", "timestamp", "datetime", "end"}
    ]
    stamps = having(_is_stamp) + [index for index in serials if any("." in cell for cell in table.samples[index])]
    stamps = [
        at
        for at in stamps
        if not table.is_numbers(at)
        or at == 0
        or re.search("time|date|end|start|unix|epoch", table.header.labels[at].lower())
    ]
    at_midnight = [at for at in stamps if all(re.search(r"[ T]0?0:00(:00)?$", cell) for cell in table.samples[at])]
    clocks = having(lambda cell: wide.is_time(cell) and ":" in cell and not _is_stamp(cell))
    clocks += [
        at
        for at in table.free
        if table.words(at) & {"period", "interval", "time", *stamp_parts.HOUR_WORDS}
        and table.is_numbers(at)
        and at not in (*serials, *stamps)
    ]
    timed = [index for index in stamps if index not in at_midnight or (len(table.samples[index]) == 1 and not clocks)]
    if timed:
        ranked = sorted(
            timed, key=lambda at: ("utc" not in table.words(at), headings.end_named(table.header.labels[at]) != "end")
        )
        are_twins = all(
            headings.end_named(table.header.labels[at]) or table.words(at) & {"utc", "local"} for at in timed
        )
        guess.is_sure &= len(timed) == 1 or are_twins
        table.free = [index for index in table.free if index not in timed]
        return ranked[:1], True
    whole = (
        [at for at in having(_is_day) if not table.is_numbers(at) or table.words(at) & {"date", "day"}]
        + at_midnight
        + serials
    )
    parts = [own[0] for words in _PARTS if (own := named(words))]
    day = whole[:1] or (parts if len(parts) == 3 or (len(parts) == 2 and "doy" in table.words(parts[1])) else [])
    guess.is_sure &= len(whole) <= 1
    clocks = [index for index in dict.fromkeys(clocks) if index not in day]
    if not day or not clocks or wide.periods([table.header.labels[index] for index in clocks]):
        return day, False
    if len(clocks) > 1:
        ends = [index for index in clocks if headings.end_named(table.header.labels[index]) == "end"]
        guess.is_sure &= len(ends) == 1
        table.free, clocks = [index for index in table.free if index not in clocks], ends or clocks
    return [*day, clocks[0], *named({"minute", "minutes", "mi"})[:1]], True


def _id(table: _Table, guess: Guess, kind: Kind, sheet: Sheet) -> bool:
    """Take the column that names each series, and return whether the ids are known."""
    name = next(column.name for column in kind.columns if column.name.endswith("_id"))
    if name in {*guess.keys["columns"], *sheet.rule.given}:
        return True
    known = _ID_WORDS | {"no", "number", "code"}
    found = [
        at
        for at in table.free
        if table.words(at) & _ID_WORDS and (table.words(at) <= known or not table.is_numbers(at))
    ]
    if not table.has_names:
        found = [index for index in table.free if not table.is_numbers(index)]
    if found:
        table.take(guess, name, [max(found, key=lambda index: len(set(table.samples[index])))])
        guess.is_sure &= len(found) == 1
    return bool(found)


def _power(table: _Table, guess: Guess, kind: Kind, has_id: bool, has_time: bool) -> bool:
    main, header, keys = str(kind.averaged), table.header, guess.keys
    numbers = [index for index in table.free if table.is_numbers(index)]
    labels = [header.labels[index] for index in numbers]
    in_title = headings.unit_in_preamble(header.preamble)
    has_units = any(table.words(index) & {"unit", "units", "uom", "measure"} for index in table.free)
    if main in keys["columns"]:
        return has_time
    if not has_time:
        timed = [label for label in labels if wide.is_time(label)]
        timed = timed or [label for label in labels if re.fullmatch(r"\D*\d{1,3}", label)]
        spare = [
            header.labels[at]
            for at in table.free
            if header.labels[at] not in timed and not table.words(at) & _SPARE_WORDS
        ]
        guess.is_sure &= not spare and bool(in_title or has_units)
        keys |= {"wide": main, "skip": spare, "units": {main: in_title} if in_title else {}}
        return len(timed) >= 24
    of = {name: [at for at in numbers if units.find(name, header.unit(at) or "")] for name in kind.schema.names}
    is_doubted = any(table.words(index) & _NOT_A_READING for index in of[main] or numbers)
    has_own_names = not any(
        wide.is_only_a_measure(headings.split_unit(header.labels[at]).name) for at in of[main] or numbers
    )
    if header.is_stacked or (
        not has_id and not is_doubted and has_own_names and table.has_names and len(of[main] or numbers) > 1
    ):
        spare = [header.labels[at] for at in table.free if at not in numbers and not table.words(at) & _SPARE_WORDS]
        guess.is_sure &= not spare and bool(in_title or all(map(header.unit, numbers)))
        keys |= {"wide": main, "skip": spare, "units": {main: in_title} if in_title and not of[main] else {}}
        return True
    unitless = [index for index in numbers if header.unit(index) is None]
    likely = max([*of[main], *unitless], key=lambda index: _likelihood(table, index, index in of[main]), default=None)
    if not of[main] and of.get("apparent_mva"):
        likely, guess.is_sure, keys["power_factor"] = None, False, 0.95
    elif likely is None:
        return False
    guess.is_sure &= not is_doubted and (len(of[main]) == 1 or (len(numbers) == 1 and bool(has_units or in_title)))
    guess.is_sure &= not of[main] or likely == of[main][0]
    others = {
        name: own[0] for name, own in of.items() if name != main and len(own) == 1 and name not in keys["columns"]
    }
    for name, index in (({} if likely is None else {main: likely}) | others).items():
        table.take(guess, name, [index])
        if (unit := units.find(name, header.unit(index) or in_title or "")) and unit.needs_converting:
            keys.setdefault("units", {})[name] = unit.name
    return True


def _likelihood(table: _Table, index: int, has_unit: bool) -> int:
    words = table.words(index)
    return sum(_LIKELY_WORDS.get(word, 0) for word in words) + has_unit - 9 * bool(words & _NOT_A_READING)


def _weather(table: _Table, guess: Guess, has_time: bool) -> bool:
    """Wind and sunshine come in too many units to take one for granted."""
    for name, pattern in _WEATHER.items():
        found = [
            index
            for index in table.free
            if re.fullmatch(pattern, " ".join(headings.words(headings.split_unit(table.header.labels[index]).name)))
            and (name in _DAILY) != has_time
            and name not in guess.keys["columns"]
            and (units.find(name, table.header.unit(index) or "") or not name.endswith(("_m_s", "_mj_m2")))
        ]
        if found:
            guess.is_sure &= len(found) == 1 or not name.endswith("_c")
            table.take(guess, name, found[:1])
            if (unit := units.find(name, table.header.unit(found[0]) or "")) and unit.needs_converting:
                guess.keys.setdefault("units", {})[name] = unit.name
    return bool({*_DAILY, "temperature_c", "ghi_w_m2"} & guess.keys["columns"].keys())


def _finished(table: _Table, guess: Guess, kind: Kind, sheet: Sheet) -> Guess:
    keys, header = guess.keys, table.header
    stamp = keys["columns"].get("interval_end", [])
    if stamp and "start" in (*map(headings.end_named, stamp), headings.end_in_preamble(header.preamble)):
        keys["stamps"] = "start"
    lacking = [one.name for one in kind.columns if one.filled and one.name not in {*keys["columns"], *sheet.rule.given}]
    is_wide_by_id = (
        keys.get("wide")
        and not any(wide.is_time(header.labels[at]) for at in table.free)
        and not wide.periods(
            [header.labels[at] for at in table.free if table.is_numbers(at) and header.labels[at] not in keys["skip"]]
        )
    )
    if lacking := lacking[1:] if is_wide_by_id else lacking:
        keys["fixed"] = dict.fromkeys(lacking, _own_name(sheet, kind))
        # A column of text that has not been explained may be what tells its series apart.
        texts = [at for at in table.free if not table.is_numbers(at) and not table.words(at) & _SPARE_WORDS]
        guess.is_sure &= len(lacking) == 1 and not (texts and kind.averaged)
    guess.keys = {key: value for key, value in keys.items() if value}
    return guess


def _own_name(sheet: Sheet, kind: Kind) -> str:
    """The first of a sheet's names that is not one that any file might have."""
    for place in ("{sheet}", "{file}", "{folder}"):
        name = labelling.filled_in(sheet, place)
        if not _PLAIN_NAMES.fullmatch(re.sub(r"[\W_]*(FY)?[\d_ -]+$", "", name)) and name not in ("inputs", kind.name):
            return "{file}" if place == "{sheet}" and not sheet.workbook else place
    return "{file}"


def _by_likeness(sheet: Sheet, kind: Kind) -> Guess | None:
    """A register's headings are matched by their words, which is never sure."""
    labels = max(sheet.head[:30], key=lambda row: sum(bool(re.search("[A-Za-z]", cell)) for cell in row), default=[])
    labels, keys = [label for label in labels if label], dict[str, Any](columns={}, units={})
    for column in sorted(kind.columns, key=lambda one: one.name not in tidy_names(labels)):
        wanted = set(column.name.split("_")) - {"id", "on", "mw", "mva"} | (
            _ID_WORDS if column.name == "asset_id" else set()
        )
        alike = [
            label
            for label in labels
            if did_you_mean(tidy_names([label])[0], [column.name]) or wanted & set(headings.words(label))
        ]
        if column.name in tidy_names(labels):
            labels.pop(tidy_names(labels).index(column.name))
        elif alike:
            labels.remove(alike[0])
            keys["columns"][column.name] = alike[:1]
            if (unit := units.find(column.name, headings.split_unit(alike[0]).unit or "")) and unit.needs_converting:
                keys["units"][column.name] = unit.name
    return Guess({key: value for key, value in keys.items() if value}, False) if keys["columns"] else None
