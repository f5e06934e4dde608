"""Times the per-asset models with one worker and with all the cores: cores.py PUBLISHED_WORKSPACE"""

import shutil
import sys
from dataclasses import replace
from pathlib import Path

from measuring import model_seconds

from gridpeak.execution.workers import ALL_CORES, Workers
from gridpeak.settings.file import read_settings
from gridpeak.warehouse.build import Warehouse
from gridpeak.warehouse.jobs import LONG_TERM
from gridpeak.warehouse.side_database import new_side_database
from gridpeak.workspace import Workspace

_MODELS = ["detected_events", "hh_simulated", "cp_screened_days", "cp_weather_models", "cp_normalised", "cp_trends"]
_MODELS += ["cp_pv_profiles", "cal_step_effects", "cal_simulated"]
# One at a time, so that no model's time holds another's.
_ALONE = f"--select staging {' '.join(_MODELS)} --exclude tag:predispatch tag:backtest resource_type:test --threads 1"


def seconds_with(workspace: Workspace, cores: int) -> dict[str, float]:
    settings = read_settings(workspace.settings_file)
    shutil.rmtree(workspace.cache, ignore_errors=True)
    new_side_database(workspace, copy_of=workspace.published_database)
    with Warehouse(workspace, settings, Workers(cores), replace(LONG_TERM, selection=_ALONE)) as warehouse:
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
