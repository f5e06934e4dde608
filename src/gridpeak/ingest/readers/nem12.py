"""NEM12 meter data as average power: each site's channels netted, in the kind's units."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from math import gcd

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import labelling
from gridpeak.ingest.readers.nem12_records import ChannelDay, Site, is_nem12, read_sites
from gridpeak.ingest.readers.sheet import Sheet


@dataclass(frozen=True)
class Measure:
    """A suffix's letter says what its channel measures. Each flow has three: the main meter, an average, a check."""

    column: str
    added: str
    subtracted: str = ""


_TAKEN, _SENT = "EDF", "BAC"
KINDS = {
    "demand": (
        "asset_id",
        (Measure("demand_mw", _TAKEN, _SENT), Measure("reactive_mvar", "QPR", "KJL"), Measure("apparent_mva", "TSU")),
    ),
    "embedded_generation": ("generator_id", (Measure("generation_mw", _SENT, _TAKEN),)),
    "industrial_loads": ("load_id", (Measure("demand_mw", _TAKEN, _SENT),)),
    "gas_study": ("customer_id", (Measure("demand_kw", _TAKEN, _SENT),)),
}
_NOTES = {
    "null": ("null_readings", "left_missing", "has null readings"),
    "estimated": ("estimated_readings", "set_aside", "has forward estimates"),
    "substituted": ("substituted_readings", "kept", "has readings that are substituted or of unstated quality"),
    "absent": ("missing_channel", "left_missing", "is missing, so the net is unknown,"),
    "zero": ("missing_channel", "kept", "has no record, and counts as zero,"),
}


def read(sheet: Sheet, kind: Kind) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in NEM12."""
    if not is_nem12(sheet):
        return None
    id_column = KINDS[kind.name][0]
    given = (id_column, "interval_end", *sheet.rule.fixed)
    if lacking := [column.name for column in kind.columns if column.filled and column.name not in given]:
        setting = sheet.setting(f"fixed: {{{', '.join(f'{name}: ...' for name in lacking)}}}")
        raise InputError.at(sheet.name, None, f"NEM12 does not give {', '.join(lacking)}", f"To give it, {setting}.")
    columns = {
        f"channels {one.added[0]} less {one.subtracted[:1] or 'nothing'}": one.column for one in KINDS[kind.name][1]
    }
    sheet.describe("NEM12", {"the NMI": id_column} | columns, "market time", "the ends of intervals")
    return _tables(sheet, kind)


def _tables(sheet: Sheet, kind: Kind) -> Iterator[pa.Table]:
    id_column, measures = KINDS[kind.name]
    sites = read_sites(sheet)
    if id_column in sheet.rule.fixed and len(sites) > 1:
        cause = f"its {id_column} is fixed, but it has {len(sites)} NMIs"
        raise InputError.at(sheet.name, None, cause, "Use rename in its rule in gridpeak.yml instead.")
    for nmi, site in sites.items():
        netter = _Netter(sheet, nmi, site, measures)
        columns = netter.columns()
        sheet.findings += netter.findings(nmi if id_column == "asset_id" else None)
        if columns:
            ids = pa.DictionaryArray.from_arrays(np.zeros(len(columns["source_row"]), np.int32), [nmi])
            yield pa.table({id_column: ids} | {name: pa.array(one, from_pandas=True) for name, one in columns.items()})


class _Netter:
    def __init__(self, sheet: Sheet, nmi: str, site: Site, measures: tuple[Measure, ...]) -> None:
        self.sheet, self.nmi, self.site, self.measures = sheet, nmi, site, measures
        self.spans = {suffix: (min(days), max(days)) for suffix, days in site.items() if days}
        self.noted: dict[tuple[str, str], list[tuple[date, int]]] = defaultdict(list)
        self.used: set[str] = set()

    def columns(self) -> dict[str, np.ndarray]:
        """A day is on the finest grid of its channels, as they may differ and change."""
        parts: dict[str, list[np.ndarray]] = defaultdict(list)
        main = self.measures[0]
        for day in sorted(
            {day for suffix, days in self.site.items() if suffix[0] in main.added + main.subtracted for day in days}
        ):
            present = {suffix: days[day] for suffix, days in self.site.items() if day in days}
            wanted = [present[suffix] for measure in self.measures for suffix in self._signs(measure, set(present))]
            step = gcd(30, *(one.channel.minutes for one in wanted))
            for measure in self.measures:
                parts[measure.column].append(self._net(measure, day, present, step))
            parts["interval_end"].append(np.datetime64(day, "us") + np.arange(step, 1441, step).astype("m8[m]"))
            parts["source_row"].append(np.full(1440 // step, min(one.row for one in wanted), np.int32))
        return {name: np.concatenate(arrays) for name, arrays in parts.items()}

    def findings(self, asset_id: str | None) -> Iterator[Finding]:
        name = self.sheet.name
        if asset_id:
            rule = self.sheet.rule
            asset_id = labelling.filled_in(self.sheet, rule.fixed.get("asset_id", rule.rename.get(asset_id, asset_id)))
        for (note, suffix), days in self.noted.items():
            kind, action, words = _NOTES[note]
            detail = f"{self.nmi} {suffix} {words} on {len(days)} {'day' if len(days) == 1 else 'days'}."
            first, last = (datetime.combine(days[index][0], time()) for index in (0, -1))
            starts_at, ends_at = first + timedelta(minutes=30), last + timedelta(days=1)
            yield Finding(kind, action, detail, name, days[0][1], asset_id, starts_at=starts_at, ends_at=ends_at)
        if unused := sorted(set(self.spans) - self.used):
            yield Finding("unused_channel", "ignored", f"{self.nmi} {', '.join(unused)}.", name, asset_id=asset_id)

    @staticmethod
    def _signs(measure: Measure, suffixes: set[str]) -> dict[str, int]:
        """One channel for each flow through each element, since a check meter repeats the main one."""
        signs = {}
        for letters, sign in ((measure.added, 1), (measure.subtracted, -1)):
            for element in sorted({suffix[1:] for suffix in suffixes}):
                if found := [letter + element for letter in letters if letter + element in suffixes]:
                    signs[found[0]] = sign
        return signs

    def _net(self, measure: Measure, day: date, present: dict[str, ChannelDay], step: int) -> NDArray[np.float64]:
        signs = self._signs(measure, set(present))
        own = [one for suffix, one in present.items() if suffix in signs]
        if not own or (not measure.subtracted and len(own) > 1):  # apparent powers do not add
            return np.full(1440 // step, np.nan)
        net = np.zeros(1440 // step)
        for one in own:
            net += signs[one.channel.suffix] * np.repeat(self._power(measure, day, one), one.channel.minutes // step)
        listed = {suffix for one in own for suffix in one.channel.configuration}
        has_main_flow = any(signs[one.channel.suffix] > 0 for one in own)
        for suffix, sign in self._signs(measure, listed | set(self.spans)).items():
            alike = {letter + suffix[1:] for letter in (measure.added if sign > 0 else measure.subtracted)}
            if alike & present.keys():
                continue
            ends = [end for one in alike for end in self.spans.get(one, ())]
            first, last = min(ends, default=date.max), max(ends, default=date.max)
            is_due = bool(alike & listed) and (day > last or (sign > 0 and not has_main_flow))
            if first < day < last or is_due:
                self.noted["absent", suffix].append((day, own[0].row))
                net[:] = np.nan
            else:
                self.noted["zero", suffix].append((day, own[0].row))
        return net

    def _power(self, measure: Measure, day: date, one: ChannelDay) -> NDArray[np.float64]:
        channel = one.channel
        if (unit := units.find(measure.column, channel.unit)) is None:
            cause = f"channel {channel.suffix} is in '{channel.unit}', which does not measure {measure.column}"
            raise InputError.at(self.sheet.name, channel.row, cause, "Correct the unit, or ask for the file again.")
        self.used.add(channel.suffix)
        power = one.readings * unit.factor * (60 / channel.minutes if unit.is_energy else 1)
        flags = set(one.quality.tobytes().decode())
        for note, letters in (("null", "N"), ("estimated", "E"), ("substituted", "SFV")):
            if flags.intersection(letters):
                self.noted[note, channel.suffix].append((day, one.row))
        return np.where((one.quality == b"N") | (one.quality == b"E"), np.nan, power)
