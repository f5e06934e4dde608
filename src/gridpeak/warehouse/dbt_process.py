"""dbt's own process. It parses the project while the inputs are being read, then builds what standard input asks."""

import gc
import json
import sys
from importlib import import_module
from typing import Any

from gridpeak.execution.subprocesses import exit_with_parent

_LOGGING = [
    *("--log-level", "none"),
    *("--log-format-file", "text"),
    *("--log-level-file", "info"),
    *("--no-use-colors", "--no-write-json"),
]


def _report(event: Any) -> None:
    """Print dbt's errors and the start of each node, as a line of JSON each."""
    if event.info.level == "error":
        said = {"error": event.info.msg}
    elif event.info.name == "LogStartLine":
        said = {"progress": f"{event.data.index} of {event.data.total}, {event.data.node_info.node_name[:60]}"}
    else:
        return
    print(json.dumps(said) + "\n", end="", flush=True)  # one write, as dbt has several threads


def main() -> int:
    """Parse, wait for dbt's arguments on standard input, build, and return the exit status."""
    gc.set_threshold(200_000)  # importing and parsing make millions of objects and little garbage
    from dbt.cli.main import dbtRunner

    # A change of vars makes dbt parse afresh. Its partial parse can miss a ref that a newer macro adds.
    parsed = dbtRunner(callbacks=[_report]).invoke(["parse", "--vars", f"code: '{sys.argv[2]}'", *_LOGGING])
    import_module(sys.argv[1])
    arguments = sys.stdin.readline().split()
    if not (parsed.success and arguments):
        return 1
    exit_with_parent()  # a dbt that went on would hold the next run's files
    runner = dbtRunner(manifest=parsed.result, callbacks=[_report])  # type: ignore[arg-type]
    built = runner.invoke([*arguments, *_LOGGING])
    return 0 if built.success else 1


if __name__ == "__main__":
    sys.exit(main())
