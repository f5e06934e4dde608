"""Finds the rule that would most likely read a sheet that was refused, by trying rules on its first rows."""

import re
import textwrap
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import yaml
from pydantic import ValidationError

from gridpeak.contract.file_rules import FileRule, under_inputs
from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError
from gridpeak.ingest.readers.guessing.rule import guess_rule
from gridpeak.ingest.readers.sheet import Sheet

SUGGESTS = "This rule reads it."
_SETTING = re.compile(r"set files: \[(\{match: .*?\})\] in gridpeak.yml")
_PLACEHOLDERS = re.compile(r"ITS_NAME|NAME|ZONE|\.\.\.")
_TRIAL_CHARACTERS, _TRIALS = 1 << 18, 6


def with_suggestion(
    error: InputError, file: str, sheet: Sheet, kind: Kind, try_reading: Callable[[Sheet], object]
) -> InputError:
    """Return the error with a whole rule to paste, if one is found. `sheet` is as it was before it was read."""
    text = (
        sheet.text
        if len(sheet.text) < _TRIAL_CHARACTERS
        else sheet.text[: sheet.text.rfind("\n", 0, _TRIAL_CHARACTERS) + 1]
    )
    match = under_inputs(sheet.name if sheet.workbook == file else file)
    given = sheet.rule.model_dump(exclude_defaults=True) | {"match": match}
    keys, said = given, str(error)
    for _ in range(_TRIALS):
        if (amended := _amended(keys, said, replace(sheet, text=text, rest=iter(())), kind)) == keys:
            break
        try:
            keys = amended
            try_reading(replace(sheet, text=text, rest=iter(()), findings=[], rule=FileRule(**keys)))
            found = str(error).partition(" A plain ")[0]  # the rest is advice on writing a rule
            return InputError(f"{found}\n{SUGGESTS} Check it, and add it to gridpeak.yml:\n{_written(keys)}")
        except InputError as again:
            said = str(again)
        except ValidationError:
            return error
    if keys == given or "the header has no column" in said:
        return error
    return InputError(f"{error}\nThis rule finds its columns:\n{_written(keys)}\nThen this is left to mend: {said}")


def _written(keys: dict[str, Any]) -> str:
    rule = yaml.safe_dump([_short(keys)], default_flow_style=None, sort_keys=False, allow_unicode=True, width=999)
    return "files:\n" + textwrap.indent(rule.rstrip(), "  ")


def _amended(keys: dict[str, Any], said: str, sheet: Sheet, kind: Kind) -> dict[str, Any]:
    """Add what the error asks for or, where the columns were not found, a guess at them."""
    if "the header has no column" in said:
        try:
            guess = guess_rule(sheet, kind)
        except InputError:
            return keys
        kept = {key: value for key, value in keys.items() if key not in ("columns", "wide")}
        return {"match": keys["match"], **guess.keys, **kept} if guess else keys
    found = _SETTING.search(said)
    try:
        asked = yaml.safe_load(found[1]) if found else {}
    except yaml.YAMLError:
        return keys
    if not asked.keys() <= FileRule.model_fields.keys() - {"missing"} or _PLACEHOLDERS.search(
        str({**asked, "match": ""})
    ):
        return keys  # only a person can tell a word for no reading from a slip, or name a clock
    merged = dict(keys)
    for key, value in asked.items():
        own = keys.get(key)
        merged[key] = own | value if isinstance(own, dict) else [*(own or []), value] if key == "skip" else value
    return merged | {"match": keys["match"]}


def _short(keys: dict[str, Any]) -> dict[str, Any]:
    """A single column is written without its list, and a position as a number."""

    def labels(own: list[str]) -> Any:
        each = [int(one) if re.fullmatch("[1-9][0-9]*", one) else one for one in own]
        return each if len(each) > 1 else each[0]

    return keys | (
        {"columns": {name: labels(own) for name, own in keys["columns"].items()}} if "columns" in keys else {}
    )
