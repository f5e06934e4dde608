"""Where the dbt project is, and the look-ups that Python shares with it."""

import csv
import hashlib
from functools import cache
from pathlib import Path

_CODE = (".py", ".sql", ".html", ".js", ".css")


def dbt_project_dir() -> Path:
    """The copy inside the installed wheel, or else the checkout."""
    package = Path(__file__).resolve().parent
    carried = package / "dbt_project"
    return carried if carried.is_dir() else package.parents[1]


@cache
def region_ids() -> tuple[str, ...]:
    with (dbt_project_dir() / "seeds" / "regions.csv").open(encoding="utf-8") as seed:
        return tuple(row["region_id"] for row in csv.DictReader(seed))


@cache
def code_hash() -> str:
    """Of the models, Python and pages that results come from, so that results of other code are not reused."""
    project = dbt_project_dir()
    package = [file for file in Path(__file__).parent.rglob("*.*") if file.suffix in _CODE]
    dbt = [*project.glob("m*/**/*.sql"), *project.glob("python_models/**/*.py"), *project.glob("seeds/*.csv")]
    return hashlib.sha256(b"".join(sorted(file.read_bytes() for file in {*package, *dbt}))).hexdigest()[:16]
