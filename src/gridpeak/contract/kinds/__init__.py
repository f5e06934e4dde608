"""The input kinds and their columns."""

from dataclasses import replace
from types import ModuleType

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds import electrification, market, measurements, outlooks, planning, registers
from gridpeak.contract.kinds.columns import CELSIUS, MW, POSITIVE_MW


def _declared_in(*modules: ModuleType) -> dict[str, Kind]:
    return {kind.name: kind for module in modules for kind in vars(module).values() if isinstance(kind, Kind)}


LONG_TERM_KINDS = _declared_in(measurements, registers, outlooks, electrification, planning)
PREDISPATCH_KINDS = _declared_in(market)
KINDS = LONG_TERM_KINDS | PREDISPATCH_KINDS


def for_regions(region_ids: tuple[str, ...], max_demand_mw: float, min_temperature_c: float) -> dict[str, Kind]:
    """Return the kinds with the names and limits that a workspace's regions allow."""
    limits = {
        MW: (-max_demand_mw, max_demand_mw),
        POSITIVE_MW: (0, max_demand_mw),
        CELSIUS: (min_temperature_c, CELSIUS[1]),
    }

    def narrowed(column: Column) -> Column:
        choices = region_ids if column.type == "region" else column.choices
        return replace(column, choices=choices, limits=limits.get(column.limits, column.limits))  # type: ignore[arg-type]

    return KINDS | {
        name: replace(one, columns=tuple(map(narrowed, one.columns))) for name, one in LONG_TERM_KINDS.items()
    }
