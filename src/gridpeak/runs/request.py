"""The request that every task of a flow receives."""

from dataclasses import dataclass

from gridpeak.contract.kind import Kind
from gridpeak.execution.workers import Workers
from gridpeak.ingest.manifest import Options
from gridpeak.settings import Settings
from gridpeak.storage.workspace import Workspace


@dataclass(frozen=True)
class Request:
    workspace: Workspace
    settings: Settings
    options: Options
    kinds: dict[str, Kind]
    workers: Workers
