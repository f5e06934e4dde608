"""The request that every task of a flow receives."""

from dataclasses import dataclass, replace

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

    def __post_init__(self) -> None:
        cores = self.settings.resources.cores_within(self.workers.cores)
        object.__setattr__(self, "workers", replace(self.workers, cores=cores))
