"""Reads gridpeak.yml, and writes the commented one that a new workspace starts with."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from gridpeak.errors import InputError, did_you_mean
from gridpeak.readers.text import decode
from gridpeak.settings import Section, Settings


def read_settings(path: Path) -> Settings:
    """A workspace without the file has the default settings."""
    text = decode(path.read_bytes()) if path.exists() else ""
    try:
        rows = _rows_by_name(path, yaml.compose(text, yaml.SafeLoader))
        values = yaml.safe_load(text) or {}
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = f"not valid YAML: {getattr(error, 'problem', error)}"
        raise InputError.at(path.name, mark and mark.line + 1, cause, "Write 'name: value'.") from None
    if not isinstance(values, dict):
        raise InputError.at(path.name, 1, "expected settings", "Write one on each line, as 'region: NSW1'.")
    try:
        # A section whose settings are all commented out reads as null.
        return Settings(**{str(name): value for name, value in values.items() if value is not None})
    except ValidationError as error:
        raise InputError.of([_explain(path, fault, rows) for fault in error.errors()]) from None


def setting_fields(model: type[Section] = Settings, prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    """Every setting under its dotted name."""
    for name, field in model.model_fields.items():
        if isinstance(field.default, Section):
            yield from setting_fields(type(field.default), f"{prefix}{name}.")
        else:
            yield prefix + name, field


def commented_settings(region: str | None) -> str:
    lines = ["# gridpeak's settings. Each is shown with its default: remove the # before one to change it.", ""]
    for name, field in Settings.model_fields.items():
        if isinstance(field.default, Section):
            lines += [f"# {field.default.__doc__}", f"{name}:"]
            for inner_name, inner in type(field.default).model_fields.items():
                lines += [f"  ## {inner.description}", f"  # {inner_name}: {json.dumps(inner.default)}"]
        elif name == "region" and region:
            lines += [f"## {field.description}", f"region: {region}"]
        else:
            lines += [f"## {field.description}", f"# {name}: {json.dumps(field.default)}"]
        lines.append("")
    return "\n".join(lines)


def _rows_by_name(path: Path, node: yaml.Node | None, prefix: str = "") -> dict[str, int]:
    """The row of each setting. YAML would let a repeated name silently replace the first."""
    rows: dict[str, int] = {}
    for key, value in node.value if isinstance(node, yaml.MappingNode) else []:
        name, row = f"{prefix}{key.value}", key.start_mark.line + 1
        if name in rows:
            raise InputError.at(path.name, row, f"'{name}' is also set on row {rows[name]}", "Keep one.")
        rows |= {name: row} | _rows_by_name(path, value, f"{name}.")
    return rows


def _explain(path: Path, fault: Any, rows: dict[str, int]) -> str:
    name = ".".join(part for part in fault["loc"] if isinstance(part, str))
    if fault["type"] == "extra_forbidden":
        known = [*Settings.model_fields, *(dotted for dotted, _ in setting_fields())]
        misplaced = [dotted for dotted in known if dotted.split(".")[-1] == name.split(".")[-1]]
        suggestion = did_you_mean(misplaced[0] if misplaced else name, known)
        cause, remedy = f"there is no setting '{name}'", f"{suggestion}docs/settings.md lists them all."
    else:
        advice = fault["msg"].removeprefix("Value error, ")
        cause, remedy = f"'{name}' cannot be {fault['input']!r}", f"{advice[0].upper()}{advice[1:]}."
    return str(InputError.at(path.name, rows.get(name), cause, remedy))
