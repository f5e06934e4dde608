"""The steps of a five-minute refresh, which builds on a copy of what it last published."""

import json
import shutil
from dataclasses import replace
from datetime import datetime

import duckdb

from gridpeak import pipeline
from gridpeak.errors import GridpeakError
from gridpeak.inputs.kinds import PREDISPATCH_KINDS
from gridpeak.inputs.manifest import Options
from gridpeak.pipeline import Request, Tracker, untracked
from gridpeak.settings_file import read_settings
from gridpeak.warehouse import PREDISPATCH, Warehouse, new_side_database
from gridpeak.workspace import FORMAT_VERSION, Workspace

_THE_BEGINNING = datetime(1800, 1, 1)


def run(workspace: Workspace, at: datetime | None, replay: bool, workers: int, track: Tracker = untracked) -> None:
    settings = read_settings(workspace.settings_file)
    with workspace.lock(), Warehouse(workspace, workers, PREDISPATCH) as warehouse:
        earlier = track(resume)(workspace)
        options = replace(
            earlier,
            run_at=at,
            is_replay=replay,
            live_from=_THE_BEGINNING if replay else earlier.live_from,
            named_runs=sorted({*earlier.named_runs, *filter(None, [at])}),
        )
        pipeline.steps(Request(workspace, settings, options, PREDISPATCH_KINDS, workers), warehouse, track)


def resume(workspace: Workspace) -> Options:
    """Copies the published file aside, and returns which runs it holds."""
    new_side_database(workspace)
    if not workspace.published_database.exists():
        return Options()
    shutil.copyfile(workspace.published_database, workspace.side_database)
    try:
        with duckdb.connect(workspace.side_database, read_only=True) as connection:
            query = "select format_version, live_from, named_runs_json from marts.predispatch_info"
            [(version, live_from, named)] = connection.execute(query).fetchall()
    except duckdb.Error as error:
        raise GridpeakError(
            f"{workspace.published_database} cannot be read ({error}). Move it away; --replay makes it again."
        ) from None
    if version > FORMAT_VERSION:
        raise GridpeakError(f"{workspace.published_database} is from a later gridpeak. Upgrade this one.")
    return Options(live_from=live_from, named_runs=list(map(datetime.fromisoformat, json.loads(named))))
