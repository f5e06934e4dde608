"""Which assets are confidential now. A mark counts as soon as it is saved, before any run has read it."""

from contextlib import suppress
from pathlib import Path

import pyarrow.parquet as pq

from gridpeak.contract.kinds import KINDS
from gridpeak.errors import GridpeakError, InputError
from gridpeak.execution.workers import Workers
from gridpeak.ingest.landing import land_readable
from gridpeak.ingest.placing import ancestors
from gridpeak.settings import Settings
from gridpeak.settings.file import read_settings
from gridpeak.storage.releases import Releases
from gridpeak.storage.temporary import temporary_folder
from gridpeak.storage.workspace import Workspace

_NOT_MARKED = (None, "no", "false", "n", "0")


def confidential_now(workspace: Workspace, settings: Settings | None = None) -> set[str]:
    """Return the assets that the register or the newest release marks, and those that the register has them supply.

    Raise InputError if the register cannot be read, as nothing could then be shared safely.
    """
    settings, kinds = settings or read_settings(workspace.settings_file), {"assets": KINDS["assets"]}
    with temporary_folder() as folder:
        landing = land_readable(workspace, Path(folder), kinds, settings, Workers(1), lambda *_: None)
        if faults := landing.faults.get("assets"):
            raise InputError.of([*faults, "Until assets can be read, it is not known which are confidential."])
        rows = [row for file in landing.files for row in pq.read_table(file.parquet).to_pylist() if row["asset_id"]]
    marked = {row["asset_id"] for row in rows if row["confidential"] not in _NOT_MARKED}
    parents = {row["asset_id"]: row["parent_id"] for row in rows if row["parent_id"]}
    supplied = {asset for asset in parents if marked.intersection(ancestors(asset, parents))}
    return marked | supplied | set(Releases(workspace).confidential())


def shareable_failure(workspace: Workspace, error: Exception) -> str:
    """Return the message for Prefect and the webhook. A fault can quote any row, so it is all or nothing."""
    settings = Settings()
    with suppress(GridpeakError, OSError):
        settings = read_settings(workspace.settings_file)
    with suppress(GridpeakError, OSError):
        if not confidential_now(workspace, settings):
            return str(error)
    what = "An input or a setting is at fault" if isinstance(error, InputError) else "It could not be finished"
    return f"{what}. The details could name a confidential asset, so they are left to `gridpeak status`."
