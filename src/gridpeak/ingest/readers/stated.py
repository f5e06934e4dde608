"""Holds a sheet's rule to what the file says of its own clock, stamps and units."""

from dataclasses import replace

from gridpeak.contract import time_zones, units
from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError
from gridpeak.ingest.readers import headings, times
from gridpeak.ingest.readers.header import Header
from gridpeak.ingest.readers.sheet import Sheet

_DAYLIGHT = ("DT", "CEST", "EEST", "WEST", "BST")


def obey_clock(sheet: Sheet, header: Header, labels: list[str]) -> None:
    """What the stamps' headings or the title rows say comes before the workspace's `time_zone` setting."""
    in_labels = next((clock for label in labels if (clock := headings.clock_named(label)) is not None), None)
    said = headings.clock_in_preamble(header.preamble) if in_labels is None else in_labels
    if said is None:
        return
    given = sheet.rule.time_zone
    own = time_zones.abbreviations(given) if given else {}
    minutes = {**times.ZONE_MINUTES, **sheet.conventions.zone_minutes, **own}.get(str(said), said)
    if given:
        # People write AEST for Sydney's clock all year, so an abbreviation of the rule's zone agrees with it.
        offsets = {minutes} if isinstance(minutes, int) else set(_abbreviations(minutes).values())
        if offsets and offsets != set(own.values()) and (said not in own or said in ("UTC", "GMT")):
            named = time_zones.format_offset(said) if isinstance(said, int) else said
            cause = f"it says that its clock is {named}, but its rule gives {given}"
            raise _fault(sheet, header, cause, "Take time_zone out of its rule in gridpeak.yml.")
    elif isinstance(minutes, str) and "/" in minutes:
        sheet.amend(time_zone=minutes)
    elif isinstance(minutes, int) and not str(said).endswith(_DAYLIGHT):
        sheet.offset_minutes, sheet.conventions = minutes, replace(sheet.conventions, time_zone=None)
    elif said not in _abbreviations(sheet.time_zone or ""):
        cause = f"it says that its clock is {said}, which does not settle when it changes for daylight saving"
        raise _fault(sheet, header, cause, f"To name the clock, {sheet.setting('time_zone: ZONE')}.")


def _abbreviations(zone: str) -> dict[str, int]:
    return time_zones.abbreviations(zone) if "/" in zone else {}


def require_stamps(sheet: Sheet, header: Header, labels: list[str]) -> None:
    """Half an hour's slip moves every peak, and no check of the readings would find it."""
    own = [label for label in labels if label.lower() != "interval_end"]
    said = next(filter(None, map(headings.end_named, own)), None) or headings.end_in_preamble(header.preamble)
    if said and said != (sheet.rule.stamps or "end"):
        cause = f"it says that its stamps are the {said}s of their intervals"
        cause += f", but its rule gives {sheet.rule.stamps}" if sheet.rule.stamps else ""
        raise _fault(sheet, header, cause, f"To say so, {sheet.setting(f'stamps: {said}')}.")
    if said:
        sheet.amend(stamps=said)
    if any({"hour", "ending"} <= set(headings.words(label)) for label in own) and not sheet.rule.interval_minutes:
        sheet.amend(interval_minutes=60)


def require_unit(sheet: Sheet, header: Header, kind: Kind, name: str, label: str, said: str | None) -> None:
    """Kilowatts read as megawatts can be within every limit, so a unit that the file names must be the rule's."""
    if said is None or not units.of(name) or (name.endswith("_per_unit") and said != "%"):  # as in kW/kWp
        return
    given = units.find(name, sheet.rule.units.get(name, ""))
    if given and header.is_by_position:
        return  # the way to overrule a heading that is wrong
    if not kind.averaged and name.endswith(("_mw", "_kw", "_mva")):  # registers use MW and MVA loosely
        said = said.replace("VA", "W") if not name.endswith("_mva") else said.replace("W", "VA")
    if (unit := units.find(name, said)) is None:
        if name == "demand_mw" and sheet.rule.power_factor and units.find("apparent_mva", said):
            return
        if said != headings.OTHER or kind.averaged:
            raise wrong_quantity(sheet, header.index + 1, label, name, said)
    elif given and given != unit:
        cause = f"'{label}' says that it is in {unit.name}, but its rule gives {given.name}"
        remedy = "Take units out of its rule in gridpeak.yml or, if the file is wrong, give its columns by position."
        raise _fault(sheet, header, cause, remedy)
    elif not given and unit.needs_converting:
        setting = sheet.setting(f"units: {{{name}: {unit.name}}}")
        raise _fault(sheet, header, f"'{label}' seems to be in {unit.name}", f"To say so, {setting}.")


def wrong_quantity(sheet: Sheet, row: int, label: str, name: str, unit: str) -> InputError:
    """Return the error for readings of something other than what is wanted."""
    cause = f"'{label}' is {'not in a unit of power' if unit == headings.OTHER else f'in {unit}'}, so it is not {name}"
    if name == "demand_mw" and units.find("apparent_mva", unit):
        remedy = f"If there is no MW, {sheet.setting('power_factor: 0.95')}, with the load's own."
    else:
        remedy = "Correct its rule, or leave it out with skip. In a wide table, rename it and its series alike."
    return InputError.at(sheet.name, max(row, 1), cause, remedy)


def _fault(sheet: Sheet, header: Header, cause: str, remedy: str) -> InputError:
    return InputError.at(sheet.name, max(header.index + 1, 1), cause, remedy)
