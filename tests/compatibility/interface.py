"""Lists what a program can be written against. To release additions: python tests/compatibility/interface.py"""

import inspect
import os
import sys
import tempfile
from enum import EnumType
from importlib import import_module
from pathlib import Path
from typing import get_args

import typer
import yaml
from pydantic import BaseModel

from gridpeak.cli import app
from gridpeak.contract.kinds import KINDS
from gridpeak.project import dbt_project_dir
from gridpeak.settings.file import setting_fields, source_fields
from gridpeak.settings.regions import Region

RELEASED = Path(__file__).parent / "released"
PUBLIC_MODULES = (
    "gridpeak.errors",
    "gridpeak.flows.long_term",
    "gridpeak.flows.predispatch",
    "gridpeak.runs.long_term",
    "gridpeak.settings",
    "gridpeak.warehouse.dbt_plugin",
    "gridpeak.workspace",
)


def released(name):
    return yaml.safe_load((RELEASED / f"{name}.yml").read_text("utf-8"))


def product_names():
    """Each command's arguments, flags and choices, each section's settings, and each input's and mart's columns."""
    names = {}
    for name, command in typer.main.get_command(app).commands.items():
        names[f"command {name}"] = [word for one in command.params for word in one.opts + one.secondary_opts]
        for one in command.params:
            annotation = one.type_descriptor.annotation
            for choices in (annotation, *get_args(annotation)):
                if isinstance(choices, EnumType):
                    names[f"choices {name} {one.opts[0]}"] = [choice.value for choice in choices]
    for name, _ in (*setting_fields(), *source_fields()):
        section, _, key = name.rpartition(".")
        names.setdefault(f"settings {section}".strip(), []).append(key)
    names["settings of a region"] = list(Region.model_fields)
    names |= {f"input {kind.name}": [column.name for column in kind.columns] for kind in KINDS.values()}
    for file in sorted(dbt_project_dir().glob("models/**/marts/**/*.yml")):
        for model in yaml.safe_load(file.read_text("utf-8")).get("models", []):
            names[f"mart {model['name']}"] = [f"{one['name']}::{one['data_type']}" for one in model["columns"]]
    return names


def python_paths():
    """What the public modules define or list in `__all__`, with the public members of their classes."""
    # A caller of a flow or a run has to make a Workers, so that is public where they import it.
    yield from ("gridpeak.cli:main", "gridpeak.runs.long_term:Workers", "gridpeak.workspace:FORMAT_VERSION")
    for module in map(import_module, PUBLIC_MODULES):
        for name, value in vars(module).items():
            is_own = getattr(getattr(value, "fn", value), "__module__", None) == module.__name__
            if (is_own and not name.startswith("_")) or name in getattr(module, "__all__", ()):
                yield f"{module.__name__}:{name}"
                if inspect.isclass(value) and not issubclass(value, BaseModel):
                    yield from (f"{module.__name__}:{name}.{member}" for member in vars(value) if member[0] != "_")


def parameters_of(path):
    """`name=` is optional, and `*name` is given only by keyword. It is None for a value or a section of settings."""
    module, _, names = path.partition(":")
    value = import_module(module)
    for name in names.split("."):
        value = getattr(value, name)
    if not callable(value) or (inspect.isclass(value) and issubclass(value, BaseModel)):
        return None
    return [
        "*" * (one.kind is one.KEYWORD_ONLY) + one.name + "=" * (one.default is not one.empty)
        for one in inspect.signature(getattr(value, "fn", value)).parameters.values()
        if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD)
    ]


def accepts(now, then):
    """Whether every call that suited the parameters `then` suits those of `now`."""
    if then is None or now is None:
        return then is None
    positional_now, positional_then = ([one.strip("=") for one in side if one[0] != "*"] for side in (now, then))
    is_optional_now, is_optional_then = ({one.strip("*="): one[-1] == "=" for one in side} for side in (now, then))
    return (
        positional_now[: len(positional_then)] == positional_then
        and is_optional_then.keys() <= is_optional_now.keys()
        and all(is_optional or is_optional_then.get(name) is False for name, is_optional in is_optional_now.items())
    )


def lost_names(then):
    now = product_names()
    return [f"{owner}: {name}" for owner, names in then.items() for name in names if name not in now.get(owner, [])]


def broken_paths(then):
    broken = []
    for path, parameters in then.items():
        try:
            if not accepts(parameters_of(path), parameters):
                broken.append(f"{path} took {parameters}, and takes {parameters_of(path)}")
        except (ImportError, AttributeError) as error:
            broken.append(f"{path} is gone: {error}")
    return broken


def main():
    """It refuses to drop what was released. With --check it writes nothing."""
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PREFECT_HOME": home, "DO_NOT_TRACK": "1"}  # Prefect reads these as the flows are imported
        if faults := lost_names(released("interface")) + broken_paths(released("python")):
            sys.exit("\n".join(faults))
        paths = {path: parameters_of(path) for path in {*released("python"), *python_paths()}}
    if "--check" not in sys.argv:
        for name, content in (("interface", product_names()), ("python", paths)):
            (RELEASED / f"{name}.yml").write_text(yaml.safe_dump(content, default_flow_style=None, width=110), "utf-8")


if __name__ == "__main__":
    main()
