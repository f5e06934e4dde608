"""A new workspace."""

from pathlib import Path
from typing import Any

from pydantic import ValidationError

from gridpeak.contract.kinds import KINDS
from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.errors import InputError, did_you_mean
from gridpeak.settings.file import commented_settings, first_causes
from gridpeak.settings.regions import BUILT_IN, Region
from gridpeak.storage.workspace import Workspace


def create_workspace(
    folder: Path, region: str | None, declared: Region | None = None, sources: dict[str, Any] | None = None
) -> Workspace:
    """Adds what is missing, and never replaces a file. A header-only template counts as no input."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name a folder for the workspace.")
    workspace = Workspace(folder.resolve())
    files = {workspace.settings_file: commented_settings(region, declared, sources)}
    for kind in KINDS.values():
        header = ",".join(column.name for column in kind.columns) + "\n"
        if not any(workspace.inputs.glob(f"{kind.name}*")):
            files[workspace.inputs / (f"{kind.name}/template.csv" if kind.measured else f"{kind.name}.csv")] = header
    for path, text in files.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    return workspace


def sources_for(region: str | None, latitude: float | None, longitude: float | None) -> dict[str, Any]:
    """Return the sources that give a place its weather and, in the market, its region's demand."""
    if latitude is None and longitude is None:
        return {}
    if latitude is None or longitude is None or region is None:
        raise InputError("To fetch for a place, give all of --region, --latitude and --longitude.")
    demand: dict[str, Any] = {"price_and_demand": {}} if region in NEM_REGIONS else {}
    return demand | {"open_meteo": {"latitude": latitude, "longitude": longitude}}


def declare_region(name: str | None, options: dict[str, str]) -> Region | None:
    """Return the region that the options of `gridpeak init` describe, or None if they only name a built-in one."""
    if name is None:
        if options:
            raise InputError(f"--{next(iter(options)).replace('_', '-')} describes a region. Name it with --region.")
        return None
    if name in BUILT_IN and not options:
        return None
    if name not in BUILT_IN and "time_zone" not in options:
        raise InputError(
            f"--region {name} is not one of {', '.join(BUILT_IN)}. {did_you_mean(name, BUILT_IN)}"
            "To start any other, give its clock too, as in --time-zone America/Chicago."
        )
    try:
        return Region(**BUILT_IN.get(name, {}) | options)
    except ValidationError as error:
        raise InputError.of([_explain(fault) for fault in first_causes(error)]) from None


def _explain(fault: dict[str, Any]) -> str:
    flag, advice = "--" + fault["loc"][0].replace("_", "-"), fault["msg"].removeprefix("Value error, ")
    if fault["type"] == "missing":
        return f"Give {flag} too, as it does not follow from the time zone."
    return f"{flag} cannot be {fault['input']!r}. {advice[0].upper()}{advice[1:]}."
