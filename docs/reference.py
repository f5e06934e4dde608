"""Writes docs/reference/ and the picture of the lineage from the code. With --check, fails if one is out of date."""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import typer
import yaml
from lineage import lineage_svg
from pydantic.fields import FieldInfo

from gridpeak.cli import app
from gridpeak.contract.kinds import KINDS
from gridpeak.settings.file import description, setting_fields, source_fields
from gridpeak.settings.regions import Region

ROOT = Path(__file__).parents[1]
REFERENCE, MODELS = ROOT / "docs" / "reference", ROOT / "models"
MARKER = "<!-- Below here is written by docs/reference.py. -->"
DOC = re.compile(r"\s*{{ doc\('(\w+)'\) }}")


def commands() -> Iterator[str]:
    group: Any = typer.main.get_command(app)
    for name, command in group.commands.items():
        yield f"\n## gridpeak {name}\n\n{command.help}\n\n| Argument | Meaning |\n|---|---|"
        for one in command.params:
            label = one.opts[0] if one.opts[0].startswith("-") else one.metavar or one.name.upper()
            yield f"| `{label}` | {one.help or ''} |"


def inputs() -> Iterator[str]:
    for kind in KINDS.values():
        needs = " or ".join(f"`{', '.join(layout)}`" for layout in kind.layouts)
        yield f"\n## {kind.name}\n\n{kind.description} Needs {needs}.\n\n| Column | Meaning | Allowed |\n|---|---|---|"
        for column in kind.columns:
            allowed = "{:,.10g} to {:,.10g}".format(*column.limits) if column.limits else ", ".join(column.choices)
            yield f"| `{column.name}` | {column.description} | {allowed} |"


def settings() -> Iterator[str]:
    def table(fields: Iterable[tuple[str, FieldInfo]]) -> Iterator[str]:
        yield "\n| Setting | Default | Meaning |\n|---|---|---|"
        yield from (f"| `{name}` | `{json.dumps(one.default)}` | {description(one)} |" for name, one in fields)

    yield from table(setting_fields())
    yield "\n## Sources"
    yield from table(source_fields())
    yield "\n## A region\n\n| Key | Meaning |\n|---|---|"
    yield from (f"| `{name}` | {description(field)} |" for name, field in Region.model_fields.items())


def marts() -> Iterator[str]:
    shared = _doc_blocks(MODELS / "marts" / "_columns.md")
    for model in _described(MODELS / "marts"):
        yield f"\n## {model['name']}\n\n{model['description']}\n\n| Column | Type | Meaning |\n|---|---|---|"
        for column in model["columns"]:
            meaning = DOC.sub(lambda match: f" {shared[match[1]]}", column["description"]).strip()
            yield f"| `{column['name']}` | {column['data_type']} | {meaning} |"


def layer(folder: Path) -> Iterator[str]:
    """A folder's rules, as dbt's docs have them, and then its models."""
    yield f"# models/{folder.name}\n\n{MARKER}"
    yield from _doc_blocks(folder / "_rules.md").values()
    yield "## Models\n\n| Model | Holds |\n|---|---|"
    for model in (*_described(folder), *_described(ROOT / "python_models" / folder.name)):
        yield f"| `{model['name']}` | {DOC.sub('', model['description'])} |"


def pages() -> Iterator[tuple[Path, str]]:
    for section in (commands, inputs, settings, marts):
        page = REFERENCE / f"{section.__name__}.md"
        yield page, "\n".join([page.read_text("utf-8").partition(MARKER)[0] + MARKER, *section(), ""])
    folders = sorted(folder for folder in MODELS.iterdir() if folder.is_dir() and folder.name != "marts")
    for folder in folders:
        yield REFERENCE / "models" / f"{folder.name}.md", "\n".join([*layer(folder), ""])
    index = [f"- [{folder.name}]({folder.name}.md)" for folder in folders]
    yield REFERENCE / "models" / "README.md", "\n".join([f"# Models and their rules\n\n{MARKER}\n", *index, ""])
    yield ROOT / "docs" / "lineage.svg", lineage_svg(ROOT)


def _doc_blocks(file: Path) -> dict[str, str]:
    text = file.read_text("utf-8") if file.exists() else ""
    return dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", text, re.DOTALL))


def _described(folder: Path) -> Iterator[dict[str, Any]]:
    for file in sorted(folder.rglob("*.yml")):
        yield from yaml.safe_load(file.read_text("utf-8")).get("models", [])


def main() -> None:
    for page, fresh in pages():
        if "--check" not in sys.argv:
            page.parent.mkdir(exist_ok=True)
            page.write_text(fresh, "utf-8")
        elif not page.exists() or fresh != page.read_text("utf-8"):
            sys.exit(f"{page.name} is out of date. Run: python docs/reference.py")


if __name__ == "__main__":
    main()
