"""The input kinds and their columns."""

from gridpeak.inputs.contract import Kind
from gridpeak.inputs.kinds import electrification, measurements, outlooks, registers

KINDS = {
    kind.name: kind
    for module in (measurements, registers, outlooks, electrification)
    for kind in vars(module).values()
    if isinstance(kind, Kind)
}
