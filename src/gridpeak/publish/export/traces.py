"""A year of half-hours for every asset, for a power-flow study."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import pyarrow as pa

from gridpeak.errors import InputError, did_you_mean
from gridpeak.execution.code_version import code_hash
from gridpeak.execution.steps.calibrated.sources import read_sources
from gridpeak.execution.steps.calibrated.traces import Study, Traces, draw_traces
from gridpeak.publish.export.files import inert, write_csv
from gridpeak.publish.phrases import count
from gridpeak.publish.results import Results
from gridpeak.settings import Settings
from gridpeak.storage import atomic_write
from gridpeak.storage.releases import Release

_DECIMALS = 5
_CHOICES = {"scenario": "--scenario", "season_year": "--year", "poe": "--poe", "asset_id": "--asset"}


def write_traces(results: Results, release: Release, study: Study, folder: Path) -> list[str]:
    """Write demand_mw.csv, reactive_mvar.csv, assets.csv and README.txt, and return what the last one says."""
    _check(results, release, study)
    case = {name: value for name, value in vars(study).items() if name != "asset_id"}
    assets = results.table(Path(__file__).with_suffix(".sql").read_text("utf-8"), **case).to_pandas()
    settings = Settings.model_validate(release.made_from.settings)
    regions = draw_traces(read_sources(results.step), settings, study, assets.set_index("asset_id"))
    demand, reactive = (
        pd.concat([getattr(one, name) for one in regions], axis=1, sort=True).drop(
            columns=list(results.withheld), errors="ignore"
        )
        for name in ("demand_mw", "reactive_mvar")
    )
    shown = assets[assets["asset_id"].isin(demand.columns)]
    tables = {
        "demand_mw": _wide(demand),
        "reactive_mvar": _wide(reactive),
        "assets": _beside_poes(shown, demand, study),
    }
    lines = list(_describe(results, release, study, regions, shown))
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        file = folder / f"{name}.csv"
        write_csv(table.to_reader(), atomic_write.aside(file))
        atomic_write.move_into_place(atomic_write.aside(file), file)
    atomic_write.write_text(folder / "README.txt", "\n".join([*lines, ""]))
    return lines


def _check(results: Results, release: Release, study: Study) -> None:
    if "annual_forecast" not in results.marts or not results.rows("from marts.annual_forecast limit 1"):
        raise InputError(
            f"Release {release.number} has no calibrated forecast of a whole year, which traces come from. "
            "Run `gridpeak run` without --method; marts.asset_status says why a season is not forecast."
        )
    years = results.table("select scenario, season_year, poe, asset_id from marts.annual_forecast").to_pandas()
    for column, option in _CHOICES.items():
        if (wanted := getattr(study, column)) is None:
            continue
        if wanted not in (known := sorted(set(years[column].tolist()))):
            advice = {
                "season_year": f"Its whole years are {known[0]} to {known[-1]}.",
                "poe": f"It has POE {', '.join(map(str, known))}; poe_levels in gridpeak.yml adds others.",
                "scenario": f"Its scenarios are {', '.join(map(str, known))}.",
                "asset_id": did_you_mean(str(wanted), map(str, known)) + "marts.annual_forecast has the assets.",
            }
            raise InputError(f"{option} {wanted}: release {release.number} has no such forecast. {advice[column]}")
        years = years[years[column] == wanted]


def _wide(traces: pd.DataFrame) -> pa.Table:
    columns = [pa.array(traces[name].round(_DECIMALS) + 0, from_pandas=True) for name in traces]
    return pa.table([pa.array(traces.index), *columns], ["interval_end", *inert(pa.array(traces.columns)).to_pylist()])


def _beside_poes(assets: pd.DataFrame, demand: pd.DataFrame, study: Study) -> pa.Table:
    """An asset is at its own POE only by chance, unless it is the one that the draw was chosen for."""
    severity = study.sign * demand[assets["asset_id"]]
    columns = {
        f"trace_{study.extreme}_mw": (study.sign * severity.max()).round(_DECIMALS).to_numpy(),
        "interval_end": severity.idxmax().to_numpy(),
        f"forecast_{study.extreme}_mw": assets["poe_mw"],
    }
    table = pa.Table.from_pandas(assets[["asset_id", "parent_id"]].assign(**columns), preserve_index=False)
    return table.cast(pa.schema([("asset_id", pa.string()), ("parent_id", pa.string()), *list(table.schema)[2:]]))


def _describe(
    results: Results, release: Release, study: Study, regions: list[Traces], assets: pd.DataFrame
) -> Iterator[str]:
    extreme, generators = f"{study.extreme}imum", "off" if study.extreme == "max" else "running"
    firm_share = release.made_from.settings["calibrated"]["generator_firm_share"]
    if firm_share and study.extreme == "max":
        generators = f"at {firm_share:.0%} of their usual output"
    yield (
        f"Release {release.number}, {study.scenario} scenario: the POE{study.poe} {extreme} of {study.season_year}, "
        f"with generators {generators}. Times end each half-hour, in market time."
    )
    if results.is_internal:
        yield "Not for publication: these traces include confidential assets."
    if release.made_from.code_hash != code_hash():
        yield "Another version of gridpeak made this release, so its draws may differ from those that were published."
    for one in regions:
        weather = ", ".join(f"{season} {year}" for season, year in one.weather_years.items())
        yield f"{one.region_id} has the weather year of {weather}."
        if one.target_id in results.withheld or (one.target_id is None and results.withheld):
            continue
        name = one.target_id or "The sum of its top assets"
        outcome = "no draw was within 1%, so every trace was moved to meet it" if one.is_moved else "the traces keep it"
        yield f"  {name} has a {extreme} of {one.drawn_mw:.2f} MW in that draw, against {one.target_mw:.2f}: {outcome}."
        if others := [parent for parent in one.with_other_load if parent not in results.withheld]:
            yield f"  These have load of their own, beyond their children's: {', '.join(others)}."
    if lacking := int((assets["summer_mvar_per_mw"].isna() & ~assets["asset_id"].isin(assets["parent_id"])).sum()):
        yield f"MVAr is zero at {count(lacking, 'asset')} with no power factor. Give one in the assets input."
