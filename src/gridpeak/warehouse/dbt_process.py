"""dbt's own process. It parses the project while the inputs are still being read, then waits for the word to build."""

import gc
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from gridpeak.child import exit_with_parent

_LOGGING = [
    "--log-format",
    "json",
    "--log-format-file",
    "text",
    "--log-level-file",
    "info",
    "--no-use-colors",
    "--no-write-json",
]


def _skip_debug_events() -> None:
    """dbt formats thousands of debug events before its log level discards them: a sixth of a small build."""
    from dbt_common.events.base_types import BaseEvent, EventLevel
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_unless_debug(self: EventManager, e: BaseEvent, level: EventLevel | None = None, **options: Any) -> None:
        if (level or e.level_tag()) != EventLevel.DEBUG:
            fire(self, e, level, **options)

    EventManager.fire_event = fire_unless_debug  # type: ignore[method-assign, assignment]


def main() -> int:
    gc.set_threshold(200_000)  # importing and parsing make millions of objects and little garbage
    from dbt.cli.main import dbtRunner

    from gridpeak.warehouse.dbt_reuse import reusing

    _skip_debug_events()
    parsed = dbtRunner().invoke(["parse", *_LOGGING])
    import_module(sys.argv[1])
    arguments = sys.stdin.readline().split()
    if not (parsed.success and arguments):
        return 1
    exit_with_parent()  # a dbt that went on would hold the next run's files
    paths = (Path(os.environ[f"GRIDPEAK_{name}"]) for name in ("HASHES", "LANDED", "SETTINGS"))
    with reusing(parsed.result, *paths):
        built = dbtRunner(manifest=parsed.result).invoke([*arguments, *_LOGGING])  # type: ignore[arg-type]
    return 0 if built.success else 1


if __name__ == "__main__":
    sys.exit(main())
