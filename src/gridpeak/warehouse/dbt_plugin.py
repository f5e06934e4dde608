"""What must happen as dbt connects, which is before any hook."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from threadpoolctl import threadpool_limits

from gridpeak.execution.workers import Workers
from gridpeak.storage.workspace import Workspace

BEFORE_CONNECTING: list[Callable[[], None]] = []
"""Each is called once, before the database is first opened. gridpeak's own dbt process waits here for the inputs."""


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        """Stops plain dbt, with the command to run, when nothing is loaded."""
        while BEFORE_CONNECTING:
            BEFORE_CONNECTING.pop()()
        # Products of matrices round differently on several threads, which could move a peak to another half-hour.
        os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for the libraries that are still to be loaded
        threadpool_limits(1)
        folder = Path(os.environ.get("GRIDPEAK_WORKSPACE", "demo"))
        if "GRIDPEAK_LANDED" not in os.environ and not Workspace(folder).landed_settings.exists():
            raise DbtRuntimeError(
                f"Nothing is loaded in '{folder}'. Run `make demo`, "
                "or `gridpeak load DIR` and then set GRIDPEAK_WORKSPACE=DIR."
            )

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        config["threads"] = Workers.of_this_build().cores
