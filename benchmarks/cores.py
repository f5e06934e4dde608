"""Times the per-asset models with one worker and with all the cores: cores.py PUBLISHED_WORKSPACE"""

import shutil
import sys
from dataclasses import replace
from pathlib import Path

from measuring import model_seconds

from gridpeak.inputs.kinds import LONG_TERM_KINDS
from gridpeak.inputs.manifest import Options
from gridpeak.request import Request
from gridpeak.settings_file import read_settings
from gridpeak.warehouse.build import LONG_TERM, Warehouse, new_side_database
from gridpeak.workers import ALL_CORES, Workers
from gridpeak.workspace import Workspace

_MODELS = ["detected_events", "hh_simulated", "cp_screened_days", "cp_weather_models", "cp_normalised", "cp_trends"]
_MODELS += ["cp_pv_profiles"]
# One at a time, so that no model's time holds another's.
_ALONE = f"--select staging {' '.join(_MODELS)} --exclude tag:predispatch tag:backtest resource_type:test --threads 1"


def seconds_with(workspace: Workspace, cores: int) -> dict[str, float]:
    request = Request(workspace, read_settings(workspace.settings_file), Options(), LONG_TERM_KINDS, Workers(cores))
    shutil.rmtree(workspace.kept, ignore_errors=True)
    new_side_database(workspace, copy_of=workspace.published_database)
    with Warehouse(request, replace(LONG_TERM, selection=_ALONE)) as warehouse:
        warehouse.build(lambda _: None)
    seconds = {name: model_seconds(workspace.root)[name] for name in _MODELS}
    return seconds | {"all": sum(seconds.values())}


def main(workspace: Workspace) -> None:
    with workspace.lock():
        one, many = seconds_with(workspace, 1), seconds_with(workspace, ALL_CORES)
    for name in one:
        print(f"{name:20} {one[name]:6.1f} s, on {ALL_CORES} {many[name]:6.1f} s: {one[name] / many[name]:.2f} times")


if __name__ == "__main__":
    main(Workspace.open(Path(sys.argv[1]))) if len(sys.argv) == 2 else sys.exit(__doc__)
