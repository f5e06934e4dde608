"""Columns that say something of each row's reading: whether it is wanted, whether it is good, and what its unit is."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.errors import did_you_mean
from gridpeak.ingest.readers import headings
from gridpeak.ingest.readers.sheet import Body, tidy_names

_FLAG_WORDS = {"quality", "flag", "status", "qc", "validity"}
_GOOD_IF_TRUE, _BAD_IF_TRUE = {"good", "valid"}, {"questionable", "bad", "invalid", "suspect", "error"}
_BAD = re.compile(r"\b(bad|invalid|suspect|questionable|error|fail(ed|ure)?|wrong|timeout|not good|rejected)\b")
_UNIT_WORDS = {"unit", "units", "uom", "measure", "measurement", "quantity", "parameter", "metric", "variable"}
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
    """Return the rows that no quality flag condemns, and the columns of flags."""
    used = []
    for index in others:
        words = set(headings.words(body.labels[index]))
        if not words & (_FLAG_WORDS | _GOOD_IF_TRUE | _BAD_IF_TRUE):
            continue
        said = [text.lower() for text in body.distinct(index)]
        if said and set(said) <= {"true", "false"} and words & (_GOOD_IF_TRUE | _BAD_IF_TRUE):
            bad = ["false" if words & _GOOD_IF_TRUE else "true"]
        elif words & _FLAG_WORDS and any(
            _BAD.search(text.replace("_", " ")) or text in ("good", "ok") for text in said
        ):
            bad = [text for text in said if _BAD.search(text.replace("_", " "))]
        else:
            continue
        used.append(index)
        if (is_bad := body.holds(index, bad)).any():
            detail = f"Column '{body.labels[index]}' marks {is_bad.sum():,} readings as bad."
            body.sheet.note("flagged_readings", "set_aside", detail, int(body.rows[is_bad][0]))
            body = body.where(~is_bad)
    return body, used


def unit_columns(body: Body, others: list[int]) -> dict[int, dict[str, str | None]]:
    """Find the columns that name each row's unit or measure, units first, with the unit of each of their values."""
    found = {}
    for index in others:
        first = body.columns[index][:20].drop_null().to_pylist()
        if (
            not any(re.search("[A-Za-z%]", text) for text in first)
            or len(said := body.distinct(index)) > _MOST_MEASURES
        ):
            continue
        if _UNIT_WORDS & set(headings.words(body.labels[index])):
            named = {text: headings.measure_named(text) for text in said}
        else:
            named = {text: headings.measure_named(text) if len(text) > 1 else None for text in said}
            if not any(unit and units.is_electrical(unit) for unit in named.values()) or any(
                re.search(r"\d", text) for text in said
            ):
                continue
        if any(named.values()):
            found[index] = named
    return dict(sorted(found.items(), key=lambda one: -np.mean([bool(headings.unit_named(text)) for text in one[1]])))


def mapped(text: pa.Array, to: dict[str, str | None]) -> pa.Array:
    """Return what each cell stands for, or null."""
    places = pc.index_in(pc.utf8_trim_whitespace(text), pa.array(list(to), pa.string()))
    return pa.array(list(to.values()), pa.string()).take(places)


def units_in_ids(ids: list[str], measure: str) -> dict[str, headings.Stated] | None:
    """Split tags such as Hakea.MVAr, if any of them is not in the measure's own unit. 'Solar 500 kW' is a name."""
    stated = {
        one: headings.Stated(one, None) if re.search(r"\b\d+ ?[kM](W|VA)\b", one) else headings.split_unit(one)
        for one in ids
    }
    said = {one.unit for one in stated.values() if one.name and one.unit and units.is_electrical(one.unit)}
    is_plain = all((unit := units.find(measure, name)) and not unit.needs_converting for name in said)
    return None if is_plain else stated
