"""Why each asset's forecast changed since an earlier release, and how an earlier forecast turned out."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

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
    last_days = {one.number: one.data_ends_on or _last_day(results, releases, one) for one in before}
    [run] = results.rows("select data_ends_on from marts.run_info")

    def first_that_opens(candidates: list[Release], query: str) -> Earlier | None:
        """An old release that cannot be opened must not stop a new one."""
        for release in candidates:
            with nullcontext() if against else suppress(GridpeakError), _beside(results, releases, release):
                parameters = {}
                if query == "changes":
                    changed = list(changed_inputs(release.input_digests, input_digests))
                    parameters = {
                        "kinds": [one["input_kind"] for one in changed],
                        "owners": [one["owner_id"] for one in changed],
                    }
                rows = results.table((_QUERIES / f"{query}.sql").read_text("utf-8"), **parameters)
                [info] = results.rows("select data_ends_on from earlier.marts.run_info")
                return Earlier(release.number, names.get(release.number), info["data_ends_on"], rows)
        return None

    older = [one for one in before if (last_days[one.number] or date.max) <= run["data_ends_on"] - _A_YEAR_OLDER]
    moves, outcomes = first_that_opens(before, "changes"), first_that_opens([*older, *before], "outcomes")
    return Changes(moves, outcomes) if moves and outcomes else None


@contextmanager
def _beside(results: Results, releases: Releases, release: Release) -> Iterator[None]:
    with releases.database(release) as file, results.beside(file):
        yield


def _last_day(results: Results, releases: Releases, release: Release) -> date | None:
    with suppress(GridpeakError), _beside(results, releases, release):
        return results.rows("from earlier.marts.run_info")[0]["data_ends_on"]
    return None
