"""Tables whose header names the columns of the input contract, or whose rule says which columns those are."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError, did_you_mean
from gridpeak.ingest.readers import cells as contract_cells
from gridpeak.ingest.readers import (
    column_units,
    measures,
    row_labels,
    stamp_parts,
    stated,
    values,
)
from gridpeak.ingest.readers import header as headers
from gridpeak.ingest.readers.header import Header
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.settling import MINUTES, ON_THE_CLOCK, settle
from gridpeak.ingest.readers.sheet import Body, Cells, Sheet, tidy_names


@dataclass(frozen=True)
class Custom:
    """How a publisher's table is treated differently from a person's."""

    prepare: Callable[[Body], Body] = lambda body: body
    is_published: bool = False
    """Its rule stands whatever its headings say. Its spare columns make one finding, as do rows without a stamp."""


def read(sheet: Sheet, kind: Kind, custom: Custom | None = None) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the contract's own layout or a mapped one."""
    if (header := headers.find(sheet, kind)) is None:
        return None
    sheet.reading.layout = sheet.reading.layout or ("as its rule describes it" if sheet.rule.is_mapping else "plain")
    parse = partial(_parse, kind=kind, header=header, custom=custom or Custom())
    return (settle(sheet, table, kind) for table in read_rows(sheet, header.index, parse, kind.measured, header.labels))


def unrecognised(sheet: Sheet, kind: Kind) -> InputError:
    """Explains a file that no reader knows, by the plain layout that it comes closest to."""
    rows = [(number, names) for number, names in enumerate(sheet.head_names(), start=1) if any(sheet.head[number - 1])]
    if not rows:
        return InputError.at(sheet.name, 1, f"the first {len(sheet.head)} rows are blank", "Delete them.")
    (number, names), needed = max(
        ((row, needed) for row in rows for needed in headers.needed_labels(sheet, kind)),
        key=lambda pair: (len(set(pair[0][1]) & set(tidy_names(pair[1]))), _could_be_a_header(pair[0][1])),
    )
    missing = [label for label, name in zip(needed, tidy_names(needed), strict=True) if name not in names]
    missing = missing or [f"{', '.join(needed)} that its rule does not skip"]
    found = ", ".join(sheet.head[number - 1])[:120]
    cause = f"the header has no column {', '.join(missing)} (it reads: {found if found.isprintable() else '?'})"
    if sheet.rule.is_mapping:
        suggestion = did_you_mean(missing[0], sheet.head[number - 1])
        remedy = f"{suggestion}Correct the columns or the match of its rule under files in gridpeak.yml."
    else:
        setting = sheet.setting(f"columns: {{{missing[0]}: ITS_NAME}}")
        remedy = f"A plain {kind.name} file needs {', '.join(needed)}, in those units. For other names, {setting}; "
        remedy += "see docs/how-to/files.md."
    return InputError.at(sheet.name, number, cause, remedy)


def _could_be_a_header(names: list[str]) -> bool:
    """A title has one cell."""
    return sum(map(bool, names)) > 1


def _parse(body: Body, kind: Kind, header: Header, custom: Custom) -> pa.Table:
    sheet = body.sheet
    body, selecting = row_labels.selected(custom.prepare(body))
    places, others = _places(body, kind, selecting)
    body, flags = row_labels.without_flagged(body, others) if kind.measured else (body, [])
    by_unit = (
        row_labels.unit_columns(body, others, sheet.rule.units.get(kind.averaged or "", "MW"))
        if any(units.of(name) for name in (*places, sheet.rule.wide or ""))
        else {}
    )
    zones = row_labels.clock_columns(body, others)
    others = [index for index in others if index not in (*flags, *by_unit, *zones)]
    stamped = [index for name, own in places.items() if kind.column(name).type == "time" for index in own]
    if stamped and not custom.is_published:
        said = [row[index] for row in filter(None, (body.labels, header.below)) for index in stamped]
        for index in zones:
            body, clock = row_labels.with_clocks(body, stamped[-1], index)
            said += clock
        stated.obey_clock(sheet, header, said)
    if kind.averaged and not custom.is_published:
        stated.require_stamps(sheet, header, [body.labels[index] for index in stamped])
    if kind.measured and stamped:
        body = _with_stamps(body, stamped[0], custom.is_published)
    cells = {name: [body.cells(index) for index in own] for name, own in places.items()}
    unit = column_units.row_units(body, kind, header, places, by_unit, cells) if not custom.is_published else None
    rows, parsed = body.rows, {}
    if sheet.rule.wide:
        long, unit = column_units.wide_readings(body, kind, header, cells, others, unit)
        cells, rows, parsed = long.cells, long.rows, {sheet.rule.wide: pa.array(long.readings, from_pandas=True)}
    else:
        _note_unknown_columns(body, kind, others, custom.is_published)
    for name, parts in cells.items():
        column = kind.column(name)
        if column.type == "time":
            read_at = stamp_parts.read_stamps(parts, name == "interval_end")
            parsed |= {name: read_at.clock, ON_THE_CLOCK.format(name): read_at.is_on_the_clock}
            parsed |= {} if read_at.minutes is None else {MINUTES: read_at.minutes}
        else:
            whole = stamp_parts.one_date(parts, column.type == "month")
            parsed[name] = contract_cells.parse(whole, column, kind.measured)
    _require_season_of_span(cells, parsed)
    _describe(
        body,
        kind,
        places,
        others,
        {"a quality flag": flags, "each row's unit": by_unit, "selects rows": selecting, "its clock": zones},
    )
    return pa.table({**parsed, **({} if unit is None else {measures.UNIT: unit}), "source_row": rows})


def _places(body: Body, kind: Kind, used: list[int]) -> tuple[dict[str, list[int]], list[int]]:
    """The indices of each of the kind's columns, and those of the file's other columns."""
    rule, names = body.sheet.rule, tidy_names(body.labels)
    skipped = set(tidy_names(rule.skip))
    taken = skipped | {name for labels in rule.columns.values() for name in tidy_names(labels)}
    own = {column.name: [column.name] for column in kind.columns if column.name in set(names) - taken - {rule.wide}}
    day = headers.date_in_parts(kind)
    if day and day not in {*own, *rule.columns} and set(headers.DATE_PARTS) <= set(names) - taken:
        own[day] = list(headers.DATE_PARTS)
    if "month" in own and "year" in set(names) - taken - set(own):
        is_number = pc.match_substring_regex(body.columns[names.index("month")], r"^\s*(\d\d?|[A-Za-z]+)\s*$")
        own["month"] = ["year", "month"] if pc.all(is_number).as_py() else own["month"]
    places = {
        name: [_index_of(body, names, label) for label in labels] for name, labels in (own | rule.columns).items()
    }
    used = [*used, *(index for indices in places.values() for index in indices)]
    spare = [index for index, name in enumerate(names) if index not in used and not (name and name in skipped)]
    return places, [index for index in spare if body.labels[index] or body.columns[index].null_count < len(body.rows)]


def _index_of(body: Body, names: list[str], label: str) -> int:
    """'P+' and 'P-' tidy to one name, so a label that is written exactly comes first."""
    [tidy] = tidy_names([label])
    found = [index for index, name in enumerate(names) if name == tidy]
    if len(found) != 1 and body.sheet.rule.is_mapping and body.labels.count(label) == 1:
        return body.labels.index(label)
    if len(found) != 1:
        raise body.fault(f"{'two columns are' if found else 'no column is'} named {label}", "Keep one.")
    return found[0]


def _with_stamps(body: Body, index: int, is_published: bool) -> Body:
    """In a person's file, a row without a stamp is a slip to mend, unless it holds nothing but zeros."""
    if not body.columns[index].null_count:
        return body
    is_blank = body.holds(index, [""])
    for column in () if is_published else body.columns:
        is_blank &= pc.match_substring_regex(column.fill_null(""), r"^[-0., ]*$").to_numpy(zero_copy_only=False)
    if is_blank.any():
        detail = f"{is_blank.sum():,} of its rows have no stamp."
        body.sheet.note("undated_readings", "set_aside", detail, int(body.rows[is_blank][0]))
    return body.where(~is_blank) if is_blank.any() else body


def _require_season_of_span(cells: dict[str, list[Cells]], parsed: dict[str, pa.Array]) -> None:
    """The other season of the financial year 2026-27 could be in either of its years."""
    if "season_year" in cells and "season" in parsed:
        [years] = cells["season_year"]
        seasons = parsed["season"].cast(pa.string()).to_numpy(zero_copy_only=False)
        unsure = values.ending_years(years)[1] & (seasons != years.sheet.conventions.season_over_new_year)
        if unsure.any():
            cause = f"spans two years, but {seasons[unsure][0]} does not"
            raise years.fault(int(unsure.argmax()), cause, "Write the year in which that season ends.")


def _note_unknown_columns(body: Body, kind: Kind, indices: list[int], is_published: bool) -> None:
    labels = [body.labels[index] for index in indices if body.columns[index].null_count < len(body.rows)]
    if labels and is_published:
        detail = f"These columns are not part of {kind.name}: {', '.join(labels)}."
        body.sheet.note("unknown_column", "ignored", detail, body.header_row)
    for label in () if is_published else labels:
        suggestion = did_you_mean(tidy_names([label])[0], [column.name for column in kind.columns])
        detail = f"Column '{label}' is not part of {kind.name}. {suggestion}".strip()
        body.sheet.note("unknown_column", "ignored", detail, body.header_row)


def _describe(
    body: Body, kind: Kind, places: dict[str, list[int]], others: list[int], roles: dict[str, Iterable[int]]
) -> None:
    rule, reading = body.sheet.rule, body.sheet.reading

    def meaning(name: str) -> str:
        usual = next((one.name for one in units.of(name) if not one.needs_converting), None)
        unit = "each row's own unit" if roles["each row's unit"] and name == kind.averaged else usual
        return f"{name}, in {rule.units.get(name, unit)}" if usual else name

    columns = {", ".join(body.labels[index] for index in own): meaning(name) for name, own in places.items()}
    columns |= {body.labels[index]: role for role, indices in roles.items() for index in indices}
    if rule.wide and others:
        span = ", ".join(body.labels[index] for index in others) if len(others) < 7 else None
        columns[span or f"{body.labels[others[0]]} to {body.labels[others[-1]]}"] = (
            f"{meaning(rule.wide)}, unless a heading gives another unit"
        )
    columns |= {label: "skipped" for label in rule.skip if label in body.labels}
    reading.columns = reading.columns or columns
    if "interval_end" in kind.schema.names:
        how = "" if rule.stamps or rule.interval_minutes else ", as nothing says otherwise"
        length = f"{rule.interval_minutes}-minute " if rule.interval_minutes else ""
        reading.stamps = f"the {rule.stamps or 'end'}s of {length}intervals{how}"
