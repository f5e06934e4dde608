"""Reads gridpeak.yml, and writes the commented one that a new workspace starts with."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from gridpeak.contract.encoding import decode
from gridpeak.contract.file_rules import FileRule
from gridpeak.errors import InputError, did_you_mean
from gridpeak.settings import Settings
from gridpeak.settings.regions import Region
from gridpeak.settings.section import Section
from gridpeak.settings.sources import SOURCES

_MAX_VALUES = 100_000
_MAX_DEPTH = 20


class _Loader(yaml.SafeLoader):
    """YAML would read the station 066037 as an octal number, the heading 12:30 as 750, and Ontario's ON as true."""

    def construct_yaml_bool(self, node: yaml.ScalarNode) -> Any:
        return super().construct_yaml_bool(node) if node.value.lower() in ("true", "false") else node.value

    def construct_yaml_int(self, node: yaml.ScalarNode) -> Any:
        return node.value if re.match(r"[-+]?0\d|.*:", node.value) else super().construct_yaml_int(node)


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.construct_yaml_int)
_Loader.add_constructor("tag:yaml.org,2002:bool", _Loader.construct_yaml_bool)


def read_settings(path: Path) -> Settings:
    """A workspace without the file has the default settings."""
    text = decode(path.read_bytes()) if path.exists() else ""
    try:
        rows = _rows_by_name(path, yaml.compose(text, _Loader))
        values = yaml.load(text, _Loader) or {}
    except RecursionError:
        raise InputError.at(path.name, None, "its brackets are nested too deeply", "Write 'name: value'.") from None
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = f"not valid YAML: {getattr(error, 'problem', error)}"
        raise InputError.at(
            path.name,
            mark and mark.line + 1,
            cause,
            "Write 'name: value', and quote a value that starts with *, { or %.",
        ) from None
    if not isinstance(values, dict):
        raise InputError.at(path.name, 1, "expected settings", "Write one on each line, as 'region: NSW1'.")
    try:
        # A section whose settings are all commented out reads as null.
        return Settings(**{str(name): value for name, value in values.items() if value is not None})
    except ValidationError as error:
        raise InputError.of([_explain(path, fault, rows) for fault in first_causes(error)]) from None


def first_causes(error: ValidationError) -> list[Any]:
    """Return the faults, without those that only follow from a region's wrong or missing time zone or country."""
    faults = [fault for fault in error.errors() if fault["type"] != "default_factory_not_called"]
    zoneless = {fault["loc"][:-1] for fault in faults if fault["loc"][-1:] == ("time_zone",)}
    return [
        fault
        for fault in faults
        if fault["loc"][-1:] not in (("hemisphere",), ("country",)) or fault["loc"][:-1] not in zoneless
    ]


def setting_fields(model: type[Section] = Settings, prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    """Every setting under its dotted name."""
    for name, field in model.model_fields.items():
        if isinstance(field.default, Section):
            yield from setting_fields(type(field.default), f"{prefix}{name}.")
        else:
            yield prefix + name, field


def source_fields() -> Iterator[tuple[str, FieldInfo]]:
    """Every setting of every source, under its dotted name."""
    for name, source in SOURCES.items():
        yield from setting_fields(source, f"sources.{name}.")


def commented_settings(
    region: str | None, declared: Region | None = None, sources: dict[str, Any] | None = None
) -> str:
    """Return the text of a new workspace's gridpeak.yml. `declared` describes a region that is not built in."""
    lines = ["# gridpeak's settings. Each is shown with its default: remove the # before one to change it.", ""]
    for name, field in Settings.model_fields.items():
        if isinstance(field.default, Section):
            lines += [f"# {field.default.__doc__}", f"{name}:"]
            for inner_name, inner in type(field.default).model_fields.items():
                lines += [f"  ## {description(inner)}", f"  # {inner_name}: {json.dumps(inner.default)}"]
        elif name == "region" and region:
            lines += [f"## {description(field)}", f"region: {_plain(region)}"]
        elif name == "sources" and sources:
            lines += [f"## {description(field)}", "sources:"]
            for source, own in sources.items():
                lines += [f"  ## {SOURCES[source].__doc__}", f"  {source}: {json.dumps(own)}"]
        elif name == "regions" and region and declared:
            lines += [f"## {description(field)}", "regions:", f"  {_plain(region)}:"]
            for key, value in declared.model_dump().items():
                mark = "" if key in declared.model_fields_set else "# "
                lines += [f"    ## {description(Region.model_fields[key])}", f"    {mark}{key}: {json.dumps(value)}"]
        else:
            lines += [f"## {description(field)}", f"# {name}: {json.dumps(field.default)}"]
        lines.append("")
    return "\n".join(lines)


def description(field: FieldInfo) -> str:
    """Return a setting's meaning on one line."""
    return " ".join((field.description or "").split())


def _plain(name: str) -> str:
    return (
        name if re.fullmatch(r"[A-Z][A-Z_]*\d*", name) and name not in ("TRUE", "FALSE", "NULL") else json.dumps(name)
    )


def _rows_by_name(path: Path, root: yaml.Node | None) -> dict[tuple[str, ...], int]:
    """The row of each setting. YAML would let a repeated name silently replace the first."""
    rows: dict[tuple[str, ...], int] = {}

    def visit(node: yaml.Node | None, place: tuple[str, ...]) -> None:
        if len(place) > _MAX_DEPTH or len(rows) > _MAX_VALUES:
            cause = f"'{place[0]}' holds itself, or repeats an anchor without end"
            raise InputError.at(path.name, rows[place[:1]], cause, "Write its values out.")
        children: list[tuple[str, yaml.Node, yaml.Node]] = []
        if isinstance(node, yaml.MappingNode):
            children = [
                (key.value if isinstance(key, yaml.ScalarNode) else "?", key, value) for key, value in node.value
            ]
        elif isinstance(node, yaml.SequenceNode):
            children = [(str(index), item, item) for index, item in enumerate(node.value)]
        for name, start, value in children:
            inner, row = (*place, name), start.start_mark.line + 1
            if inner in rows:
                remedy = (
                    "Keep one."
                    if isinstance(value, yaml.ScalarNode)
                    else "Keep one, and move the other's lines under it."
                )
                raise InputError.at(path.name, row, f"'{'.'.join(inner)}' is also set on row {rows[inner]}", remedy)
            rows[inner] = row
            visit(value, inner)

    visit(root, ())
    return rows


def _explain(path: Path, fault: Any, rows: dict[tuple[str, ...], int]) -> str:
    name, place = ".".join(part for part in fault["loc"] if isinstance(part, str)), tuple(map(str, fault["loc"]))
    row = next((rows[place[:end]] for end in range(len(place), 0, -1) if place[:end] in rows), None)
    advice = fault["msg"].removeprefix("Value error, ")
    is_rule = place[0] == "files" and len(place) > 1
    is_region = place[0] == "regions" and len(place) > 1
    if fault["type"] == "extra_forbidden" and is_region:
        suggestion = did_you_mean(place[-1], Region.model_fields)
        cause, remedy = f"a region has no key '{place[-1]}'", f"{suggestion}docs/reference/settings.md lists them all."
    elif fault["type"] == "missing" and is_region:
        cause, remedy = f"the region {place[1]} has no {place[-1]}", description(Region.model_fields[place[-1]])
        remedy = f"Add it: {remedy[0].lower()}{remedy[1:].split('. By default')[0].rstrip('.')}."
    elif is_region and len(place) == 2 and isinstance(fault["input"], dict):
        cause, remedy = f"the seasons of {place[1]} cannot be used", f"{advice[0].upper()}{advice[1:]}."
    elif fault["type"] == "extra_forbidden" and is_rule:
        suggestion = did_you_mean(place[-1], FileRule.model_fields)
        cause, remedy = (
            f"a rule in files has no key '{place[-1]}'",
            f"{suggestion}docs/reference/models/staging.md lists them all.",
        )
    elif fault["type"] == "extra_forbidden":
        known = [*Settings.model_fields, *(dotted for dotted, _ in setting_fields())]
        if place[0] == "sources":
            known = [*(f"sources.{source}" for source in SOURCES), *dict(source_fields())]
        misplaced = [dotted for dotted in known if dotted.split(".")[-1] == name.split(".")[-1]]
        suggestion = did_you_mean(misplaced[0] if misplaced else name, known)
        if place[-1] in FileRule.model_fields and not misplaced:
            suggestion = "It belongs in a rule under files. "
        cause, remedy = f"there is no setting '{name}'", f"{suggestion}docs/reference/settings.md lists them all."
    elif fault["type"] == "missing":
        cause, remedy = f"a rule in files has no {place[-1]}", "Say which files it is for, as in 'match: demand/*.csv'."
    elif is_rule and len(place) == 2 and isinstance(fault["input"], dict):
        cause, remedy = f"the rule for '{fault['input'].get('match')}' cannot be used", f"{advice}."
    else:
        is_secret = place[0] in ("export", "monitoring", "sources")
        given = "that" if is_secret else repr(fault["input"])
        cause, remedy = f"'{name}' cannot be {given}", f"{advice[0].upper()}{advice[1:]}."
    return str(InputError.at(path.name, row, cause, remedy))
