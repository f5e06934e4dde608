"""The units that a file may use for a column, found from the unit in the column's name."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Unit:
    name: str
    factor: float
    offset: float = 0
    is_energy: bool = False
    """Summed over the interval, so also to be divided by its hours."""

    @property
    def needs_converting(self) -> bool:
        return self.factor != 1 or bool(self.offset) or self.is_energy


def _electrical(base: str, per_mega: float = 1) -> tuple[Unit, ...]:
    return tuple(
        Unit(f"{prefix}{base}{hours}", size * per_mega, is_energy=bool(hours))
        for hours in ("", "h")
        for prefix, size in (("", 1e-6), ("k", 1e-3), ("M", 1), ("G", 1e3))
    )


_BY_ENDING = {
    "_mw": _electrical("W"),
    "_kw": _electrical("W", 1e3),
    "_mvar": _electrical("var"),
    "_mva": _electrical("VA"),
    "_c": (Unit("C", 1), Unit("F", 5 / 9, -32 * 5 / 9), Unit("K", 1, -273.15), Unit("C/10", 0.1)),
    "_m_s": (Unit("m/s", 1), Unit("km/h", 1 / 3.6), Unit("knots", 1852 / 3600), Unit("mph", 0.44704)),
    "_mj_m2": (Unit("MJ/m2", 1), Unit("kWh/m2", 3.6), Unit("Wh/m2", 0.0036)),
    "_w_m2": (Unit("W/m2", 1), Unit("kW/m2", 1000), Unit("Wh/m2", 1)),
    "_per_unit": (Unit("pu", 1), Unit("%", 0.01)),
}

NAMES = {unit.name.lower(): unit.name for units in _BY_ENDING.values() for unit in units}
"""The usual spelling of each unit, by its name in lower case."""


def of(column: str) -> tuple[Unit, ...]:
    """Return the units that a column may be given in."""
    return next((units for ending, units in _BY_ENDING.items() if column.endswith(ending)), ())


def find(column: str, name: str) -> Unit | None:
    """Return the column's unit of this name, in any case, or None."""
    return next((unit for unit in of(column) if unit.name.lower() == name.lower()), None)


def is_electrical(name: str) -> bool:
    """Whether a unit is one of active, reactive or apparent power, or of their energy."""
    return any(find(column, name) for column in ("_mw", "_mvar", "_mva"))
