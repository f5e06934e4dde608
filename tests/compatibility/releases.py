"""Reads a workspace's releases without gridpeak, so that what a command says can be held against them."""

import hashlib

from helpers import Results


def release(workspace, number):
    return Results(workspace, name=f"releases/{number:04d}/gridpeak")


def marts_of(results):
    return sorted(results("select table_name from duckdb_tables() where schema_name = 'marts'")["table_name"])


def hashes_under(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def headline_forecast(results):
    """What `diff` compares by default, by asset, season and year."""
    query = """
        select asset_id, season, season_year, demand_mw
        from marts.demand_forecast join marts.dim_asset using (asset_id)
        where (method, scenario, extreme, basis, poe) = (headline_method, 'central', 'max', 'non_coincident', 50)
    """
    return results(query).set_index(["asset_id", "season", "season_year"])["demand_mw"].to_dict()
