"""dbt's own process. It takes orders on standard input, each a line of JSON.

The first says where to work, and has it parse the project while the inputs are read. A schedule gives that order ahead
of time, and the run then gives it again with its own environment. The next says what to build, and has it plan the
build. The last says that the inputs are ready, and lets it open the database.
"""

import gc
import json
import os
import sys
import tempfile
from importlib import import_module
from typing import Any

from gridpeak.execution.subprocesses import exit_with_parent

_LOGGING = [
    *("--log-level", "none"),
    *("--log-format-file", "text"),
    *("--log-level-file", "info"),
    *("--no-use-colors", "--no-write-json"),
]
_IMPORTED_LATE = ("dbt.task.build", "dbt_common.clients.agate_helper", "asyncio", "pyarrow.dataset")
"""dbt would import these only once the build had begun."""


def _report(event: Any) -> None:
    """Print dbt's errors and the start of each node, as a line of JSON each."""
    if event.info.level == "error":
        said = {"error": event.info.msg}
    elif event.info.name == "LogStartLine":
        said = {"progress": f"{event.data.index} of {event.data.total}, {event.data.node_info.node_name[:60]}"}
    else:
        return
    print(json.dumps(said) + "\n", end="", flush=True)  # one write, as dbt has several threads


def _next_order() -> dict[str, Any]:
    return json.loads(line) if (line := sys.stdin.readline()) else sys.exit(1)


def _move_in(place: dict[str, Any]) -> None:
    os.chdir(place["folder"])
    os.environ |= place["environment"]
    tempfile.tempdir = None  # so that the new TMPDIR is read


def _wait_for_inputs() -> None:
    if not sys.stdin.readline():
        os._exit(1)
    exit_with_parent()  # a dbt that went on would hold the next run's files


def main() -> int:
    """Parse, wait for dbt's arguments, build, and return the exit status."""
    gc.disable()  # importing and parsing make millions of objects and little garbage
    import_module("dbt.adapters.duckdb")
    from dbt.cli.main import dbtRunner

    from gridpeak.execution.code_version import code_hash
    from gridpeak.warehouse.dbt_plugin import BEFORE_CONNECTING

    _move_in(order := _next_order())
    # A change of vars makes dbt parse afresh. Its partial parse can miss a ref that a newer macro adds.
    parsed = dbtRunner(callbacks=[_report]).invoke(["parse", "--vars", f"code: '{order['code']}'", *_LOGGING])
    for name in (order["slowest_import"], *_IMPORTED_LATE):
        import_module(name)
    code_hash()  # now, and not when the first Python model asks for it
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    while "arguments" not in (order := _next_order()):
        _move_in(order)
    if not parsed.success:
        return 1
    BEFORE_CONNECTING.append(_wait_for_inputs)
    runner = dbtRunner(manifest=parsed.result, callbacks=[_report])  # type: ignore[arg-type]
    built = runner.invoke([*order["arguments"], *_LOGGING])
    gc.freeze()  # or else collecting it all on the way out takes a second
    return 0 if built.success else 1


if __name__ == "__main__":
    sys.exit(main())
