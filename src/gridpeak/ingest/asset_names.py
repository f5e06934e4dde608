"""One asset, one name: finds the names in the landed files that are other spellings of the same asset."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import takewhile
from pathlib import Path

import pandas as pd
import pyarrow.compute as pc
import pyarrow.parquet as pq

from gridpeak.ingest.findings import Finding

_YEAR = re.compile(r"(?i)(?<=[^\W_])[\W_]+(FY ?\d\d(\d\d)?|(19|20)\d\d([-_]?\d\d(\d\d)?)?)$")
_UNIT = re.compile(r"(?i)(?<=\S) *[(\[][kmg]wh?[)\]]$")
_LONGEST_YEAR = pd.Timedelta(days=370)


def same_assets(
    files_of: Mapping[str, Mapping[str, Path]], registered: set[str], demand: set[Path]
) -> tuple[dict[str, str], list[Finding]]:
    """Return the name that each other spelling takes. `files_of` has the landed files that use each name, by source.

    Names are different assets if the register lists both, or if they have different readings for the same time.
    """
    same, findings = {}, []
    for name, spellings in _alike(set(files_of), registered):
        is_by_year = name not in spellings and all(_key(one) != _key(name) for one in spellings)
        each = (_readings(one, [file for file in files_of[one].values() if file in demand]) for one in spellings)
        readings = list(takewhile(_is_within_a_year, each) if is_by_year else each)
        if len(readings) < len(spellings):
            continue
        by_time = pd.concat(readings).groupby(level=0)
        are_apart = (by_time.max() > by_time.min()).sum() > 2 or len(registered & set(spellings)) > 1
        if are_apart and (is_by_year or set(spellings) <= registered):
            continue
        for other in (one for one in spellings if one != name):
            if are_apart:
                action, detail = (
                    "kept",
                    f"'{other}' and '{name}' are nearly the same name, but are kept apart.",
                )
                detail += " If they are one asset, use rename in a rule."
            else:
                how = "by its year" if is_by_year else "in case, spacing, punctuation or a unit"
                action, detail = "merged", f"'{other}' is taken to be '{name}', as it differs only {how}."
                same[other] = name
            findings.append(Finding("similar_names", action, detail, min(files_of[other]), asset_id=name))
    return same, findings


def _is_within_a_year(readings: pd.Series) -> bool:
    return bool(len(readings) and readings.index.max() - readings.index.min() < _LONGEST_YEAR)


def _key(name: str) -> str:
    """A mark between two digits counts, as 1.1 is not 11, and so does a sign at the end. A heading's unit does not."""
    name = _UNIT.sub("", name)
    return re.sub(r"(?<!\d)_|_(?!\d)", "", re.sub(r"[^\w+]+(?<![-]$)|_+", "_", name.casefold()))


def _alike(names: set[str], registered: set[str]) -> Iterator[tuple[str, list[str]]]:
    """Each group of like names, with the one to use: the register's, else the one with the most ordinary capitals."""
    groups, by_year = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for name in sorted(names):
        groups[_key(name)].append(name)
    for group in groups.values():
        if len(group) > 1:
            yield min(group, key=lambda one: (one not in registered, one.isupper() or one.islower(), one)), group
        elif group[0] not in registered and (stem := _YEAR.sub("", group[0])) != group[0]:
            by_year[stem] += group
    for stem, group in by_year.items():
        known = groups.get(_key(stem), [])
        if len(known) <= 1 and (len(group) > 1 or set(known) & registered):
            yield (*known, stem)[0], group


def _readings(name: str, files: list[Path]) -> pd.Series:
    columns = ["interval_end", "demand_mw"]
    tables = [pq.read_table(file, columns=columns, filters=pc.field("asset_id") == name).to_pandas() for file in files]
    own = pd.concat(tables).groupby("interval_end")["demand_mw"].last() if tables else None
    return pd.Series(dtype=float, index=pd.DatetimeIndex([])) if own is None else own
