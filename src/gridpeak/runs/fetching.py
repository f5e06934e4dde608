"""Fetches a workspace's sources, for `gridpeak fetch` and before a scheduled refresh."""

from datetime import UTC, datetime

from gridpeak.contract.kinds import PREDISPATCH_KINDS
from gridpeak.errors import FetchError, GridpeakError, InputError
from gridpeak.ingest.fetch.feeds import feeds, fetch_feed
from gridpeak.runs import progress
from gridpeak.runs.watching import watched
from gridpeak.settings import Settings
from gridpeak.storage.journal import Job
from gridpeak.storage.workspace import Workspace


def fetch_all(workspace: Workspace, settings: Settings, said: list[str]) -> None:
    """Fetch for both forecasts, adding what was done to `said`. One source's fault does not stop the others."""
    if not any(feeds(settings)):
        said.append("gridpeak.yml lists nothing under sources, so nothing was contacted.")
    errors: list[GridpeakError] = []
    for one in (workspace.for_predispatch(), workspace):
        try:
            _fetch(one, settings, said)
        except GridpeakError as error:
            errors.append(error)
    if errors:
        raise type(errors[-1])("\n".join(map(str, errors)))


def fetch_sources(workspace: Workspace, settings: Settings) -> None:
    """Fetch what one forecast reads. A fault is reported, and the refresh goes on with the files that it has."""
    said: list[str] = []
    try:
        _fetch(workspace, settings, said)
    except (GridpeakError, OSError) as error:
        said.append(f"The fetch failed: {error}")
    for line in said:
        progress.console.print(line)


def _fetch(workspace: Workspace, settings: Settings, said: list[str]) -> None:
    """It holds the forecast's lock, as it replaces and deletes files that a run reads."""
    own = [feed for feed in feeds(settings) if (feed.kind in PREDISPATCH_KINDS) == workspace.is_predispatch]
    if not own:
        return
    outcomes = []
    with (
        workspace.lock(),
        watched(workspace, Job.PREDISPATCH_FETCH if workspace.is_predispatch else Job.LONG_TERM_FETCH),
    ):
        for feed in own:
            with progress.step(f"Fetching {feed.kind} from {feed.source}"):
                outcomes.append(fetch_feed(workspace, feed, datetime.now(UTC)))
            said += outcomes[-1].lines
        if faults := [fault for outcome in outcomes for fault in outcome.faults]:
            is_bad_setting = any(outcome.is_bad_setting for outcome in outcomes)
            raise (InputError if is_bad_setting else FetchError)("\n".join(faults))
