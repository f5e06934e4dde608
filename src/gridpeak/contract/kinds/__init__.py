"""The input kinds and their columns."""

from types import ModuleType

from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds import electrification, market, measurements, outlooks, planning, registers


def _declared_in(*modules: ModuleType) -> dict[str, Kind]:
    return {kind.name: kind for module in modules for kind in vars(module).values() if isinstance(kind, Kind)}


LONG_TERM_KINDS = _declared_in(measurements, registers, outlooks, electrification, planning)
PREDISPATCH_KINDS = _declared_in(market)
KINDS = LONG_TERM_KINDS | PREDISPATCH_KINDS
