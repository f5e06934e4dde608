"""The parts of the dbt project that the commands build."""

import json
from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    """A part of the dbt project that a command builds."""

    selection: str
    """dbt's arguments, which name a selector of selectors.yml."""
    faults_table: str
    """The table that explains faults in the inputs that only SQL can find."""
    slowest_import: str
    """The slowest module that its Python models import, which is loaded while dbt waits for the inputs."""
    selection_after_changes: str | None = None
    """The arguments for only the models that follow some sources, if the job can build on its last build."""

    def arguments(self, changed_sources: list[str] | None) -> list[str]:
        """Return dbt's arguments for all of the job, or for what follows the changed sources."""
        if changed_sources is None or self.selection_after_changes is None:
            return self.selection.split()
        changed = json.dumps({"changed": [f"source:*.{name}+" for name in changed_sources]})
        return [*self.selection_after_changes.split(), "--vars", changed]


_FAULTS, _STEPS = "controls.input_faults", "gridpeak.execution.steps"
LONG_TERM = Job("--selector long_term", _FAULTS, f"{_STEPS}.rooftop_pv", "--selector long_term_changes")
BACKTEST_ORIGIN = Job("--selector backtest_origin", _FAULTS, f"{_STEPS}.rooftop_pv")
BACKTEST = Job("--selector backtest", _FAULTS, f"{_STEPS}.exceedance")
PREDISPATCH = Job("--selector predispatch", "five_minute.pd_faults", f"{_STEPS}.predispatch")
