"""Why each asset's forecast changed since an earlier release, and how an earlier forecast turned out."""

from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import pyarrow as pa

from gridpeak.errors import GridpeakError
from gridpeak.publish.diff import changed_inputs
from gridpeak.publish.results import Results
from gridpeak.storage.releases import Provenance, Release, Releases

CAUSES = ("history", "weather", "plans", "drivers", "overrides", "other")
_QUERIES = Path(__file__).parent
_A_YEAR_OLDER = timedelta(days=300)


@dataclass(frozen=True)
class Earlier:
    """An earlier release, and the rows that compare it with this one."""

    number: int
    name: str | None
    data_ends_on: date
    rows: pa.Table


@dataclass(frozen=True)
class Changes:
    moves: Earlier
    outcomes: Earlier


def read_changes(
    results: Results,
    releases: Releases,
    number: int,
    made_from: Provenance,
    input_digests: dict[str, dict[str, str]],
    against: Release | None = None,
) -> Changes | None:
    """Compare a release, or a build, with `against` or else the newest release before it with other inputs or settings.

    The forecast that is held against what happened is then the newest whose data ends about a year sooner, if any does.
    """
    names = {named: name for name, named in releases.names().items()}
    others = (one for one in reversed(releases.all()) if one.number < number and one.made_from != made_from)
    before = [against] if against else list(others)
    last_days: dict[int, date] = {}
    for release in before:
        try:
            with results.beside(releases.database(release)):
                last_days[release.number] = results.rows("from earlier.marts.run_info")[0]["data_ends_on"]
        except GridpeakError:  # an old release that cannot be opened must not stop a new one
            if against:
                raise
    if not (before := [one for one in before if one.number in last_days]):
        return None

    def compared(release: Release, query: str, **parameters: Any) -> Earlier:
        with results.beside(releases.database(release)):
            rows = results.table((_QUERIES / f"{query}.sql").read_text("utf-8"), **parameters)
        return Earlier(release.number, names.get(release.number), last_days[release.number], rows)

    changed = list(changed_inputs(before[0].input_digests, input_digests))
    [run] = results.rows("select data_ends_on from marts.run_info")
    last_year = next((one for one in before if last_days[one.number] <= run["data_ends_on"] - _A_YEAR_OLDER), before[0])
    inputs = {"kinds": [one["input_kind"] for one in changed], "owners": [one["owner_id"] for one in changed]}
    return Changes(compared(before[0], "changes", **inputs), compared(last_year, "outcomes"))
