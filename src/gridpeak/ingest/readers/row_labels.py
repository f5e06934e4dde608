"""Columns that say something of each row's reading: whether it is wanted, whether it is good, and what its unit is."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.errors import did_you_mean
from gridpeak.ingest.readers import headings, wide
from gridpeak.ingest.readers.sheet import Body, tidy_names

_FLAG_WORDS = {"quality", "flag", "status", "qc", "validity"}
_GOOD_IF_TRUE, _BAD_IF_TRUE = {"good", "valid"}, {"questionable", "bad", "invalid", "suspect", "error"}
_BAD = re.compile(r"\b(bad|invalid|suspect|questionable|error|fail(ed|ure)?|wrong|timeout|not good|rejected)\b")
_UNIT_WORDS = {"unit", "units", "uom", "measure", "measurement", "quantity", "parameter", "metric", "variable"}
_CLOCK_NAMES = ("time_zone", "timezone", "tz", "utc_offset")
_MOST_MEASURES = 30


def selected(body: Body) -> tuple[Body, list[int]]:
    """Return the rows that the rule's `select` wants, and the columns that it names."""
    names, used = tidy_names(body.labels), []
    for label, wanted in body.sheet.rule.select.items():
        if (name := tidy_names([label])[0]) not in names:
            remedy = f"{did_you_mean(label, body.labels)}Correct select in its rule in gridpeak.yml."
            raise body.fault(f"the header has no column {label}", remedy)
        used.append(names.index(name))
        body = body.where(body.holds(used[-1], wanted))
    return body, used


def without_flagged(body: Body, others: list[int]) -> tuple[Body, list[int]]:
    """Return the readings that no quality flag condemns, and the columns of flags.

    One flag is for its whole row. Where there are several, each is for the column before it.
    """
    flags = {index: bad for index in others if (bad := _bad_values(body, index)) is not None}
    for index, bad in flags.items():
        if (is_bad := body.holds(index, bad)).any():
            detail = f"Column '{body.labels[index]}' marks {is_bad.sum():,} readings as bad."
            body.sheet.note("flagged_readings", "set_aside", detail, int(body.rows[is_bad][0]))
            if len(flags) > 1 and index - 1 not in flags:
                body = _with_column(body, index - 1, pc.if_else(is_bad, None, body.columns[index - 1]))
            else:
                body = body.where(~is_bad)
    return body, list(flags)


def _bad_values(body: Body, index: int) -> list[str] | None:
    """Return None for a column that is not one of flags. OPC's quality is 192 when good, and under 64 when bad."""
    words = set(headings.words(body.labels[index]))
    if not words & (_FLAG_WORDS | _GOOD_IF_TRUE | _BAD_IF_TRUE):
        return None
    said = [text.lower() for text in body.distinct(index)]
    if said and set(said) <= {"true", "false"} and words & (_GOOD_IF_TRUE | _BAD_IF_TRUE):
        return ["false" if words & _GOOD_IF_TRUE else "true"]
    if "quality" in words and "192" in said and all(re.fullmatch("[0-9]{1,3}", text) for text in said):
        return [text for text in said if int(text) < 64]
    bad = [text for text in said if _BAD.search(text.replace("_", " "))]
    return bad if words & _FLAG_WORDS and (bad or {"good", "ok"} & set(said)) else None


def _with_column(body: Body, index: int, text: pa.Array) -> Body:
    return replace(body, columns=[*body.columns[:index], text, *body.columns[index + 1 :]])


def clock_columns(body: Body, others: list[int]) -> list[int]:
    """Find the column, if there is one, that names the clock of each row's stamp."""
    named = [index for index in others if tidy_names(body.labels)[index] in _CLOCK_NAMES]
    return [at for at in named if all(headings.clock_named(text) is not None for text in body.distinct(at))][:1]


def with_clocks(body: Body, stamp: int, index: int) -> tuple[Body, list[str]]:
    """Return the one clock that a column names or else, with several such as EST and EDT, join each to its stamp."""
    if len(said := body.distinct(index)) <= 1 and not "".join(said).upper().endswith("DT"):
        return body, said
    return _with_column(
        body, stamp, pc.binary_join_element_wise(body.columns[stamp], body.columns[index].fill_null(""), " ")
    ), []


def unit_columns(body: Body, others: list[int], like: str) -> dict[int, dict[str, str | None]]:
    """Find the columns that name each row's unit or measure, units first, with the unit of each of their values."""
    found = {}
    for index in others:
        has_words = any(re.search("[A-Za-z%]", text) for text in body.columns[index][:20].drop_null().to_pylist())
        if not has_words or len(said := body.distinct(index)) > _MOST_MEASURES:
            continue
        named = {text: headings.unit_named(text) or headings.split_measure(text, like).unit for text in said}
        if _UNIT_WORDS & set(headings.words(body.labels[index])):
            is_of_units = any(named.values())
        else:
            is_of_units = any(len(text) > 1 and units.is_electrical(unit or "") for text, unit in named.items())
            is_of_units &= not any(re.search(r"\d", text) for text in said)
        if is_of_units:
            found[index] = {
                text: unit or (None if wide.is_only_a_measure(text) else headings.OTHER) for text, unit in named.items()
            }
    return dict(sorted(found.items(), key=lambda one: -np.mean([bool(headings.unit_named(text)) for text in one[1]])))


def mapped(text: pa.Array, to: dict[str, str | None]) -> pa.Array:
    """Return what each cell stands for, or null."""
    places = pc.index_in(pc.utf8_trim_whitespace(text), pa.array(list(to), pa.string()))
    return pa.array(list(to.values()), pa.string()).take(places)


def units_in_ids(ids: list[str], measure: str, like: str) -> dict[str, headings.Stated] | None:
    """Split tags such as Hakea.MVAr, if any of them is not in the measure's own unit. 'Solar 500 kW' is a name."""
    tags = [one for one in ids if not re.search(r"\b\d+ ?[kM](W|VA)\b", one)]
    stated = {one: headings.Stated(one, None) for one in ids} | dict(
        zip(tags, headings.split_measures(tags, like), strict=True)
    )
    said = {one.unit for one in stated.values() if one.name and one.unit and units.is_electrical(one.unit)}
    is_plain = all((unit := units.find(measure, name)) and not unit.needs_converting for name in said)
    return None if is_plain else stated
