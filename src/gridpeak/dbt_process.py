"""dbt's own process. It parses the project while the inputs are still being read, then waits for the word to build."""

import gc
import sys
from importlib import import_module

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


def main() -> int:
    gc.set_threshold(200_000)  # importing and parsing make millions of objects and little garbage
    from dbt.cli.main import dbtRunner

    parsed = dbtRunner().invoke(["parse", *_LOGGING])
    import_module(sys.argv[1])
    arguments = sys.stdin.readline().split()
    if not (parsed.success and arguments):
        return 1
    built = dbtRunner(manifest=parsed.result).invoke([*arguments, *_LOGGING])  # type: ignore[arg-type]
    return 0 if built.success else 1


if __name__ == "__main__":
    sys.exit(main())
