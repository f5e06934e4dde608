"""A published workspace's half-hourly inputs, read as a run reads them."""

from dataclasses import fields
from pathlib import Path

import duckdb

from gridpeak.execution.steps.half_hourly.sources import RegionReader, Sources
from gridpeak.execution.steps.half_hourly.subject import Subject, asset_tables, read_subject
from gridpeak.execution.steps.job_files import job_folder
from gridpeak.settings import Settings

_SHARED = {
    "half_hours": "preparation.half_hours",
    "demand": "preparation.underlying_demand",
    "pv_sources": "preparation.pv_sources",
    "pv_traces": "preparation.pv_traces",
    "members": "drivers.forecast_members",
    "added_load_kinds": "drivers.added_load_kinds",
    "growth": "drivers.load_growth",
    "annual_drivers": "drivers.annual_drivers",
}


def open_asset(workspace: Path, asset_id: str) -> tuple[RegionReader, Subject, str, duckdb.DuckDBPyConnection]:
    """The reader of its region, its own data, its station, and the database."""
    database = duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True)
    names = [field.name for field in fields(Sources)]
    tables = [_SHARED.get(name, f"half_hourly.hh_{name}") for name in names]
    [(settings,)] = database.sql("select settings_json from marts.run_info").fetchall()
    query = "select region_id, station_id from half_hourly.hh_stations where asset_id = ?"
    [(region_id, station_id)] = database.execute(query, [asset_id]).fetchall()
    sources = Sources(*(database.sql(f"from {table}") for table in tables))
    reader = RegionReader(sources, region_id, Settings.model_validate_json(settings))
    with job_folder() as folder:
        subject = read_subject(reader.region, asset_tables(sources, folder).rows([asset_id])[asset_id])
    return reader, subject, station_id, database
