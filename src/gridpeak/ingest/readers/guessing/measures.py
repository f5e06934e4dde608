"""Guesses which columns are a table's readings."""

import re

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import headings, wide
from gridpeak.ingest.readers.guessing.sample import UNIT_WORDS, Sample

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
_USUAL_POWER_FACTOR = 0.95


def find_day_across(sample: Sample, kind: Kind) -> bool:
    """Take a column for each time of day, and return whether there are enough of them for a day."""
    labels = [sample.label(at) for at in sample.free if sample.is_numbers(at)]
    timed = list(filter(wide.is_time, labels)) or [label for label in labels if re.fullmatch(r"\D*\d{1,3}", label)]
    _take_wide(sample, kind, [at for at in sample.free if sample.label(at) in timed])
    return len(timed) >= 24


def find_series_across(sample: Sample, kind: Kind, has_id: bool) -> bool:
    """Take a column for each series, if the headings name several, and return whether they do."""
    stated = _in_units_of(sample, str(kind.averaged))
    numbers = [at for at in sample.free if sample.is_numbers(at) or at in stated]
    own = stated or numbers
    totals = [at for at in numbers if "total" in sample.words(at) and _names_no_series(sample, at)]
    if len(totals) == 1 and len({*own} - {*totals}) > 1 and not sample.header.is_stacked:
        own, numbers = ([at for at in columns if at not in totals] for columns in (own, numbers))
    are_series = len(own) > 1 and sample.has_names and not any(_names_no_series(sample, at) for at in own)
    if sample.header.is_stacked or (are_series and not has_id and not _is_doubted(sample, own)):
        _take_wide(sample, kind, numbers)
        return True
    return False


def _names_no_series(sample: Sample, index: int) -> bool:
    return wide.is_only_a_measure(headings.split_unit(sample.label(index)).name)


def _take_wide(sample: Sample, kind: Kind, readings: list[int]) -> None:
    main, in_title = str(kind.averaged), headings.unit_in_preamble(sample.header.preamble)
    spare = [sample.label(at) for at in sample.free if at not in readings and not sample.is_about_readings(at)]
    sample.guess.is_sure &= not spare and (_has_unit_elsewhere(sample) or all(map(sample.header.unit, readings)))
    is_in_title = in_title and not _in_units_of(sample, main)
    sample.guess.keys |= {"wide": main, "skip": spare, "units": {main: in_title} if is_in_title else {}}


def find_power(sample: Sample, kind: Kind) -> bool:
    """Take the column of the kind's main measure, with any MVAr and MVA, and return whether there is one."""
    main, guess, in_title = str(kind.averaged), sample.guess, headings.unit_in_preamble(sample.header.preamble)
    numbers, stated = [at for at in sample.free if sample.is_numbers(at)], _in_units_of(sample, main)
    unitless = [at for at in numbers if sample.header.unit(at) is None]
    if not stated and kind.name == "demand" and _in_units_of(sample, "apparent_mva"):
        guess.is_sure, guess.keys["power_factor"] = False, _USUAL_POWER_FACTOR
    elif stated or unitless:
        likely = max(stated + unitless, key=lambda at: _likelihood(sample, at) + (at in stated))
        is_only = stated == [likely] or (len(numbers) == 1 and _has_unit_elsewhere(sample))
        guess.is_sure &= is_only and not _is_doubted(sample, stated or numbers)
        sample.take(main, [likely], in_title)
    else:
        return False
    for name in (name for name in kind.schema.names if name != main and name not in guess.keys["columns"]):
        if len(own := _in_units_of(sample, name)) == 1:
            sample.take(name, own)
    return True


def _in_units_of(sample: Sample, name: str) -> list[int]:
    """A heading's unit outweighs a few bad cells, which the reader then names."""
    return [at for at in sample.free if sample.is_mostly_numbers(at) and units.find(name, sample.header.unit(at) or "")]


def _has_unit_elsewhere(sample: Sample) -> bool:
    in_a_column = any(sample.words(at) & UNIT_WORDS for at in sample.free)
    return in_a_column or bool(headings.unit_in_preamble(sample.header.preamble))


def _is_doubted(sample: Sample, indices: list[int]) -> bool:
    return any(sample.words(at) & _NOT_A_READING for at in indices)


def _likelihood(sample: Sample, index: int) -> int:
    return sum(_LIKELY_WORDS.get(word, 0) for word in sample.words(index)) - 9 * _is_doubted(sample, [index])


def find_weather(sample: Sample, has_time: bool) -> bool:
    """Take each measure of weather by its usual names, and return whether there is one that makes a layout."""
    columns = sample.guess.keys["columns"]
    for name, pattern in _WEATHER.items():
        # Wind and sunshine come in too many units to take one for granted.
        possible = _in_units_of(sample, name) if name.endswith(("_m_s", "_mj_m2")) else sample.free
        said = {at: " ".join(headings.words(headings.split_unit(sample.label(at)).name)) for at in possible}
        found = [at for at in possible if re.fullmatch(pattern, said[at])]
        if found and (name in _DAILY) != has_time and name not in columns:
            sample.guess.is_sure &= len(found) == 1 or not name.endswith("_c")
            sample.take(name, found[:1])
    return bool({*_DAILY, "temperature_c", "ghi_w_m2"} & columns.keys())
