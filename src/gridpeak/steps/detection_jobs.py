"""The two passes of detection as jobs for a worker. The first leaves a file that the second reads for its peers."""

import pickle
from pathlib import Path
from typing import Any

from gridpeak.settings import Detection
from gridpeak.stats.detection.detect import detect, first_look
from gridpeak.stats.detection.series import Event, History
from gridpeak.stats.regression import Floats


def first_pass(clock_file: Path, history: History, file: Path) -> Floats | None:
    """The asset's daily surprises, or None if its record is too short to judge."""
    look = first_look(_load(clock_file), history)
    if look is None:
        return None
    file.write_bytes(pickle.dumps(look))
    file.with_suffix(".peer").write_bytes(pickle.dumps(look.as_peer))
    return look.daily_surprise


def second_pass(clock_file: Path, file: Path, peer_files: list[Path], settings: Detection) -> list[Event]:
    return detect(_load(clock_file), _load(file), [_load(peer.with_suffix(".peer")) for peer in peer_files], settings)


def _load(file: Path) -> Any:
    return pickle.loads(file.read_bytes())
