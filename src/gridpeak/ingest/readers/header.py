"""Finds a table's header: by its names, as several rows stacked, or as none at all."""

import re
from dataclasses import dataclass, field, replace

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import headings, wide
from gridpeak.ingest.readers.sheet import Sheet, tidy_names

DATE_PARTS = ("year", "month", "day")
_NUMBER = re.compile(r"[-+(]?[\d.,]*\d[\d.,)%]*")
_FORMAT = re.compile(r"-?|units?|(yy|mm|dd|hh|ss|[-/: ])+|[a-z%°/²^2 ]{1,8}", re.IGNORECASE)
_NAME_WORDS = {"name", "substation", "sub", "station", "site", "asset", "feeder", "zone"}


@dataclass(frozen=True)
class Header:
    index: int
    """Of its last row. It is -1 if the first row has readings."""
    labels: list[str]
    preamble: list[list[str]] = field(default_factory=list)
    units_below: list[str | None] = field(default_factory=list)
    """By column, from a row of units."""
    is_stacked: bool = False
    is_by_position: bool = False
    below: list[str] = field(default_factory=list)
    """The row of units as it is written, which may also name a clock."""

    def unit(self, index: int) -> str | None:
        """Return the unit that a column is said to be in."""
        below = self.units_below[index] if self.units_below else None
        return below or headings.split_unit(self.labels[index]).unit


def needed_labels(sheet: Sheet, kind: Kind) -> list[list[str]]:
    """For each of the kind's layouts, what the header must hold."""
    rule = sheet.rule
    given = {*rule.given, *rule.columns}
    mapped = [label for labels in rule.columns.values() for label in labels]
    if rule.wide:
        given |= {rule.wide, wide.id_column(kind, rule) or ""}
    layouts = [layout for layout in kind.layouts if rule.wide in layout] or list(kind.layouts)
    if day := date_in_parts(kind):
        layouts += [
            (*(one for one in layout if one != day), *DATE_PARTS) for layout in layouts if day in set(layout) - given
        ]
    if rule.power_factor:
        layouts += [tuple(name.replace("demand_mw", "apparent_mva") for name in layout) for layout in layouts]
    return [[*mapped, *(name for name in layout if name not in given)] for layout in layouts]


def date_in_parts(kind: Kind) -> str | None:
    """Return the column that a year, a month and a day may stand for."""
    needed = (name for name in kind.layouts[0] if kind.column(name).type == "date")
    return None if set(DATE_PARTS) & set(kind.schema.names) else next(needed, None)


def find(sheet: Sheet, kind: Kind) -> Header | None:
    """Return the header that has the columns of the contract or of the sheet's rule, or None."""
    header = _by_position(sheet, kind)
    if header is None:
        needs = [set(tidy_names(labels)) for labels in needed_labels(sheet, kind)]
        mapped = [label for labels in sheet.rule.columns.values() for label in labels]
        skipped = set(tidy_names(sheet.rule.skip)) - set(tidy_names(mapped))
        index = sheet.find_header(lambda names: any(names) and any(own <= set(names) - skipped for own in needs))
        if index is None:
            return None
        header = Header(index, sheet.head[index], sheet.head[:index])
    return (sheet.rule.wide and unstacked(sheet, header)) or with_units_row(sheet, header)


def _by_position(sheet: Sheet, kind: Kind) -> Header | None:
    """A rule that numbers all its columns reads from the first row that has a digit in each of its dates."""
    rule, width = sheet.rule, max(map(len, sheet.head), default=0)
    numbered = {label for labels in rule.columns.values() for label in labels}
    if not numbered or not all(re.fullmatch("[0-9]{1,4}", one) and 1 <= int(one) <= width for one in numbered):
        return None
    if not any(set(labels) <= numbered for labels in needed_labels(sheet, kind)):
        return None
    dated = [name for name in rule.columns if kind.column(name).type in ("date", "month", "time")]
    figures = dated or [name for name in rule.columns if kind.column(name).type in ("number", "integer")]
    places = [int(rule.columns[name][0]) - 1 for name in figures]

    def is_first(row: list[str]) -> bool:
        cells = [row[at] if at < len(row) else "" for at in places]
        return sum(map(bool, row)) >= min(2, len(numbered)) and all(
            re.match(r"\W?\d|\w{3,9},? \d", one) for one in cells
        )

    first = next((index for index, row in enumerate(sheet.head) if is_first(row)), None)
    if first is None:
        return None
    width = max(map(len, sheet.head[first:]))
    above = [row for row in sheet.head[:first] if sum(map(bool, row)) > max(width // 2, 1)][-2:]
    said = [
        " ".join(row[at] for row in above if at < len(row)).strip() for at in range(max(width, *map(int, numbered)))
    ]
    labels = [
        label if label and tidy_names(said).count(tidy_names([label])[0]) == 1 else f"column {at} {label}".strip()
        for at, label in enumerate(said, start=1)
    ]
    sheet.amend(
        columns={name: [labels[int(one) - 1] for one in own] for name, own in rule.columns.items()},
        skip=[labels[int(one) - 1] if one.isdecimal() and 1 <= int(one) <= len(labels) else one for one in rule.skip],
    )
    return Header(first - 1, labels, [row for row in sheet.head[:first] if row not in above], is_by_position=True)


def with_units_row(sheet: Sheet, header: Header) -> Header:
    """Some exports give each column's unit or format in a second header row."""
    below = sheet.head[header.index + 1] if header.index + 1 < len(sheet.head) else []
    stated = [cell.strip(" []()") for cell in _padded(below, len(header.labels))]
    named = [headings.unit_named(text) if text else None for text in stated]
    mapped = {label for name, labels in sheet.rule.columns.items() if name.endswith("_id") for label in labels}
    is_id = [name.endswith("_id") or name in tidy_names(list(mapped)) for name in tidy_names(header.labels)]
    is_format = [bool(re.fullmatch(r"-|units?|(yy|mm|dd|hh|ss|[-/: ])+|w/m[2²]", text, re.I)) for text in stated]
    is_format = [own or headings.clock_named(text) is not None for own, text in zip(is_format, stated, strict=True)]
    if len(below) > len(stated) or not (any(named) or any(is_format)):
        return header
    if any(own and text.lower() not in ("", "-", "unit", "units") for own, text in zip(is_id, stated, strict=True)):
        return header  # an asset may be named MW
    for text, unit, own in zip(stated, named, is_format, strict=True):
        if not (unit or own or _FORMAT.fullmatch(text)) or re.match(r"[-+(]?\d", text):
            return header
    return replace(header, index=header.index + 1, units_below=named, below=stated)


def unstacked(sheet: Sheet, header: Header) -> Header | None:
    """Join a row of measures, such as MW and MVAr, to the row that names the series of each group of them."""
    head, width = sheet.head, len(header.labels)
    for at in (header.index, header.index + 1):
        measures = _padded(head[at], width) if 0 <= at < len(head) else []
        groups = _groups(measures)
        rows = [_padded(row, width) for row in head[max(at - 6, 0) : at]]
        named = [(row, names) for row in rows if groups and (names := _names(row, groups))]
        if not named or (at > header.index and all(len(group) == 1 for group in groups)):
            continue
        shared = min(groups[0])
        _, names = max(named, key=lambda one: bool(_NAME_WORDS & set(headings.words(" ".join(one[0][:shared])))))
        labels = list(header.labels)
        for name, group in zip(names, groups, strict=True):
            for index, unit in group.items():
                labels[index] = f"{name} ({'amps' if unit == headings.OTHER else unit})"
        return Header(at, labels, head[: max(at - len(rows), 0)], is_stacked=True)
    return None


def _groups(measures: list[str]) -> list[dict[int, str]]:
    """A group ends where one of its measures comes again."""
    groups: list[dict[int, str]] = []
    for index, text in enumerate(measures):
        stated = headings.split_measure(text)
        unit = headings.unit_named(text) or (stated.unit if wide.is_only_a_measure(stated.name) else None)
        if text and unit and (units.is_electrical(unit) or unit == headings.OTHER):
            if not groups or text in (measures[at] for at in groups[-1]):
                groups.append({})
            groups[-1][index] = unit
    has_active_power = any(units.find("_mw", unit) for group in groups for unit in group.values())
    return groups if has_active_power else []


def _names(row: list[str], groups: list[dict[int, str]]) -> list[str] | None:
    """Each group has one name, above any of its columns. A code in brackets after it is left off."""
    each = [{row[index] for index in range(min(group), max(group) + 1)} - {""} for group in groups]
    if any(len(own) != 1 for own in each) or any(_NUMBER.fullmatch(min(own)) and "." in min(own) for own in each):
        return None
    names = [min(own) for own in each]
    bare = [re.sub(r"(?<=\w) +\([A-Z0-9]{2,5}\)$", "", name) for name in names]
    return next((own for own in (bare, names) if len(set(own)) == len(own)), None)


def _padded(row: list[str], width: int) -> list[str]:
    return [*row[:width], *[""] * (width - len(row))]
