"""The settings of how gridpeak is run. They change no result, so they reach neither dbt nor a release."""

from pydantic import Field, SecretStr

from gridpeak.contract.time_zones import TimeZone
from gridpeak.settings.section import Section

_FIXED_GB, _PYTHON_GB, _WORKER_GB = 2, 1.5, 0.65


class Schedule(Section):
    """What `gridpeak schedule` serves."""

    long_term: str | None = "0 2 * * *"
    """When the long-term forecast is refreshed, as cron; null for never."""
    predispatch: str | None = "*/5 * * * *"
    """The same for the five-minute forecast, if the workspace has dispatch files."""
    time_zone: TimeZone = "Australia/Brisbane"
    """The clock of those schedules. If it is not set, a region outside the National Electricity Market uses its own."""
    retries: int = Field(default=2, ge=0, le=20)
    """How many times a refresh is tried again after a fault that may pass."""
    retry_seconds: float = Field(default=60, ge=0)
    """The wait before each."""
    long_term_limit_minutes: float = Field(default=720, gt=0)
    """A long-term refresh that takes longer is stopped, and counts as killed."""
    predispatch_limit_minutes: float = Field(default=60, gt=0)
    """The same for a five-minute refresh."""
    port: int = Field(default=4200, ge=1024, le=65_535)
    """Of the Prefect server that is started on loopback when PREFECT_API_URL names none."""


class Monitoring(Section):
    """How failures are reported, and what `gridpeak status` takes for too old."""

    webhook: SecretStr | None = None
    """An address that each new failure, and its end, is posted to. GRIDPEAK_WEBHOOK keeps it out of this file."""
    dispatch_age_minutes: float | None = Field(default=None, gt=0)
    """The newest five-minute interval may be this old. Unset: 30 under a five-minute schedule, and otherwise any."""
    demand_age_days: float | None = Field(default=None, gt=0)
    """The newest demand in the long-term forecast may be this old. Unset: any age."""


class Retention(Section):
    """How long releases are kept."""

    keep: int = Field(default=10, ge=1)
    """How many of the newest unnamed releases are kept. Named ones and the current one always are."""


class Resources(Section):
    """What a run may take of the machine."""

    memory_gb: float | None = Field(default=None, ge=3)
    """The whole run's. It takes only the workers that fit, and DuckDB spills to disk beyond what they leave."""
    database_memory_gb: float = Field(default=3, ge=0.25)
    """DuckDB's limit, if memory_gb is unset or you set both. The default is lower on fewer than four cores."""

    def cores_within(self, cores: int) -> int:
        """Return how many of the cores there is memory for."""
        return cores if self.memory_gb is None else min(cores, int(self.memory_gb - _FIXED_GB))

    def database_gb(self, cores: int) -> float:
        """Return DuckDB's limit in a run on this many cores."""
        if "database_memory_gb" in self.model_fields_set:
            return self.database_memory_gb
        if self.memory_gb is None:
            return min(self.database_memory_gb, 1 + cores / 2)
        return self.memory_gb - _PYTHON_GB - _WORKER_GB * self.cores_within(cores)


class Export(Section):
    """The optional last step of a run."""

    to: SecretStr | None = None
    """A postgresql:// address that each release is copied to. Best leave the password to PGPASSWORD or .pgpass."""
    database_schema: str = Field(default="marts", pattern=r"^[a-z_][a-z0-9_]{0,62}$")
    """The PostgreSQL schema that the marts go in."""
    include_confidential: bool = False
    """Whether that step copies confidential assets too."""
    predispatch: bool = True
    """Whether each five-minute refresh sends its changes there too."""
