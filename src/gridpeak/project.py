"""Where the dbt project is, and the look-ups that Python shares with it."""

import csv
import hashlib
from functools import cache
from pathlib import Path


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
    """Of the models and the Python that results come from, so that results of other code are not reused."""
    project = dbt_project_dir()
    files = [*Path(__file__).parent.rglob("*.py"), *project.glob("m*/**/*.sql"), *project.glob("seeds/*.csv")]
    own = sorted(file.read_bytes() for file in files if "python_models" not in file.parts)
    return hashlib.sha256(b"".join(own)).hexdigest()[:16]
