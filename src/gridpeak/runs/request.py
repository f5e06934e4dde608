"""What a command has been asked to do, as every step receives it."""

from dataclasses import dataclass

from gridpeak.inputs.contract import Kind
from gridpeak.inputs.manifest import Options
from gridpeak.settings import Settings
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace


@dataclass(frozen=True)
class Request:
    workspace: Workspace
    settings: Settings
    options: Options
    kinds: dict[str, Kind]
    workers: Workers
