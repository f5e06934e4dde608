"""Puts a guess together: the stamp, the ids, the readings, and what the file's name must supply."""

import re

from gridpeak.contract import units
from gridpeak.contract.kind import Column, Kind
from gridpeak.errors import did_you_mean
from gridpeak.ingest.readers import headings, labelling
from gridpeak.ingest.readers.guessing import measures
from gridpeak.ingest.readers.guessing.sample import ID_WORDS, Guess, Sample, sample_of
from gridpeak.ingest.readers.guessing.stamp import find_stamp
from gridpeak.ingest.readers.sheet import Sheet, tidy_names

_PLAIN_NAMES = re.compile(r"(?i)sheet ?\d*|data|loads?|demand|export|readings|weather|")


def guess_rule(sheet: Sheet, kind: Kind) -> Guess | None:
    """Return the rule that would most likely read the sheet, or None if it does not look like the kind."""
    guess = _of_readings(sheet, kind) if kind.averaged or kind.name == "weather" else _of_register(sheet, kind)
    return guess and Guess({key: value for key, value in guess.keys.items() if value}, guess.is_sure)


def _of_readings(sheet: Sheet, kind: Kind) -> Guess | None:
    if (sample := sample_of(sheet)) is None:
        return None
    guess, names = sample.guess, tidy_names(sample.header.labels)
    sample.leave_out([at for at in sample.free if names[at] in tidy_names(sheet.rule.skip)])
    for column in (column for column in kind.columns if column.name in names and column.type not in ("time", "date")):
        sample.take(column.name, [names.index(column.name)])
    stamp, has_time = find_stamp(sample)
    if not stamp:
        return None
    sample.take("interval_end" if kind.averaged else "observed_at" if has_time else "date", stamp)
    ends = (*(headings.end_named(sample.label(at)) for at in stamp), headings.end_in_preamble(sample.header.preamble))
    if kind.averaged and "start" in ends:
        guess.keys["stamps"] = "start"
    id_name = next(column.name for column in kind.columns if column.name.endswith("_id"))
    has_id, is_across = id_name in {*guess.keys["columns"], *sheet.rule.given} or _find_id(sample, id_name), False
    if not kind.averaged:
        is_found = measures.find_weather(sample, has_time)
    elif kind.averaged in guess.keys["columns"]:
        is_found = has_time
    elif not has_time:
        is_found = measures.find_day_across(sample, kind)
    else:
        is_across = measures.find_series_across(sample, kind, has_id)
        is_found = is_across or measures.find_power(sample, kind)
    given = {*guess.keys["columns"], *sheet.rule.given, *[id_name] * is_across}
    if lacking := [column.name for column in kind.columns if column.filled and column.name not in given]:
        guess.keys["fixed"] = dict.fromkeys(lacking, _own_name(sheet, kind))
        # A column of text that has not been explained may be what tells its series apart.
        texts = [at for at in sample.free if not sample.is_numbers(at) and not sample.is_about_readings(at)]
        guess.is_sure &= len(lacking) == 1 and not (texts and kind.averaged)
    return guess if is_found else None


def _find_id(sample: Sample, name: str) -> bool:
    """Take the column that names each series, and return whether there is one."""

    def could_be(index: int) -> bool:
        words, is_text = sample.words(index), not sample.is_numbers(index)
        if not sample.has_names:
            return is_text
        return bool(words & ID_WORDS) and (is_text or words <= ID_WORDS | {"no", "number", "code"})

    if found := list(filter(could_be, sample.free)):
        sample.take(name, [max(found, key=lambda index: len(set(sample.values[index])))])
        sample.guess.is_sure &= len(found) == 1
    return bool(found)


def _own_name(sheet: Sheet, kind: Kind) -> str:
    """The first of a sheet's names that is not one that any file might have."""
    for place in ("{sheet}", "{file}", "{folder}"):
        name = labelling.filled_in(sheet, place)
        if not _PLAIN_NAMES.fullmatch(re.sub(r"[\W_]*(FY)?[\d_ -]+$", "", name)) and name not in ("inputs", kind.name):
            return "{file}" if place == "{sheet}" and not sheet.workbook else place
    return "{file}"


def _of_register(sheet: Sheet, kind: Kind) -> Guess | None:
    """A register's headings are matched by their words, which is never sure."""
    header = max(sheet.head[:30], key=lambda row: sum(bool(re.search("[A-Za-z]", cell)) for cell in row), default=[])
    names, guess = tidy_names(header), Guess({"columns": {}, "units": {}}, is_sure=False)
    labels = [label for label, name in zip(header, names, strict=True) if name and name not in kind.schema.names]
    for column in (column for column in kind.columns if column.name not in names):
        if label := next((label for label in labels if _is_like(label, column)), None):
            labels.remove(label)
            guess.keys["columns"][column.name] = [label]
            if (unit := units.find(column.name, headings.split_unit(label).unit or "")) and unit.needs_converting:
                guess.keys["units"][column.name] = unit.name
    return guess if guess.keys["columns"] else None


def _is_like(label: str, column: Column) -> bool:
    wanted = ID_WORDS if column.name == "asset_id" else set(column.name.split("_")) - {"id", "on", "mw", "mva"}
    return bool(wanted & set(headings.words(label)) or did_you_mean(tidy_names([label])[0], [column.name]))
