"""The two passes of detection as jobs for a worker. The first leaves a file that the second reads for its peers."""

from pathlib import Path

from gridpeak.settings import Detection
from gridpeak.stats.detection.detect import detect, first_look
from gridpeak.stats.detection.series import Event, History
from gridpeak.stats.regression import Floats
from gridpeak.steps.workers import read_pickle, write_pickle


def first_pass(clock_file: Path, history: History, file: Path) -> Floats | None:
    """The asset's daily surprises, or None if its record is too short to judge."""
    look = first_look(read_pickle(clock_file), history)
    if look is None:
        return None
    write_pickle(file, look)
    write_pickle(file.with_suffix(".peer"), look.as_peer)
    return look.daily_surprise


def second_pass(clock_file: Path, file: Path, peer_files: list[Path], settings: Detection) -> list[Event]:
    return detect(
        read_pickle(clock_file),
        read_pickle(file),
        [read_pickle(peer.with_suffix(".peer")) for peer in peer_files],
        settings,
    )
