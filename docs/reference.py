"""Rewrites the generated end of each reference page from the code. With --check, fails if one is out of date."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

from gridpeak.contract.kinds import KINDS
from gridpeak.settings.file import description, setting_fields, source_fields
from gridpeak.settings.regions import Region

DOCS = Path(__file__).parent
MARTS = DOCS.parent / "models" / "marts"
MARKER = "<!-- Below here is written by docs/reference.py. -->"


def inputs() -> Iterator[str]:
    for kind in KINDS.values():
        needs = " or ".join(f"`{', '.join(layout)}`" for layout in kind.layouts)
        yield f"\n### {kind.name}\n\n{kind.description} Needs {needs}.\n\n| Column | Meaning | Allowed |\n|---|---|---|"
        for column in kind.columns:
            allowed = "{:,.10g} to {:,.10g}".format(*column.limits) if column.limits else ", ".join(column.choices)
            yield f"| `{column.name}` | {column.description} | {allowed} |"


def settings() -> Iterator[str]:
    yield "\n| Setting | Default | Meaning |\n|---|---|---|"
    for name, field in (*setting_fields(), *source_fields()):
        yield f"| `{name}` | `{json.dumps(field.default)}` | {description(field)} |"


def regions() -> Iterator[str]:
    yield "\n| Key | Meaning |\n|---|---|"
    for name, field in Region.model_fields.items():
        yield f"| `{name}` | {description(field)} |"


def marts() -> Iterator[str]:
    shared = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", (MARTS / "_columns.md").read_text("utf-8")))
    for file in sorted(MARTS.glob("*/*.yml")):
        for model in yaml.safe_load(file.read_text("utf-8")).get("models", []):
            yield f"\n### {model['name']}\n\n{model['description']}\n\n| Column | Type | Meaning |\n|---|---|---|"
            for column in model["columns"]:
                meaning = re.sub(r"{{ doc\('(\w+)'\) }}", lambda match: shared[match[1]], column["description"])
                yield f"| `{column['name']}` | {column['data_type']} | {meaning} |"


def main() -> None:
    for section in (inputs, settings, regions, marts):
        page = DOCS / f"{section.__name__}.md"
        text = page.read_text("utf-8")
        fresh = "\n".join([text[: text.index(MARKER)] + MARKER, *section(), ""])
        if "--check" not in sys.argv:
            page.write_text(fresh, "utf-8")
        elif fresh != text:
            sys.exit(f"{page.name} is out of date. Run: python docs/reference.py")


if __name__ == "__main__":
    main()
