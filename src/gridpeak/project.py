"""Where the dbt project is, and the look-ups that Python shares with it."""

import csv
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
