"""Every expectation is proven by a planted bad row."""

import pandas as pd
import pytest
from helpers import write_files

from gridpeak.execution.cache import open_cache
from gridpeak.execution.workers import Workers
from gridpeak.ingest.landing import land
from gridpeak.ingest.placing import place
from gridpeak.ingest.validation import batches
from gridpeak.ingest.validation.checks import row_checks
from gridpeak.ingest.validation.validate import validate
from gridpeak.settings import Settings
from gridpeak.workspace import Workspace

KINDS = place(Settings()).kinds
SYDNEY = {"latitude": -34, "longitude": 151}
SOUND_BY_TYPE = {"text": "A", "label": "summer", "region": "NSW1", "station": "S", "postcode": "2000"}
SOUND_BY_TYPE |= {"number": 1, "date": "2020-01-01", "month": "2020-01", "time": "2020-01-01 12:00"}
LEFT_BLANK = {
    "overrides": ["starts_on", "ends_on"],
    "assets": ["parent_id", "mesh_id"],
    "pv_capacity": ["postcode"],
    "load_changes": ["from_asset_id"],
}

# The faults that no one column's declaration implies.
PLANTED = {
    "weather": [
        {"max_temperature_c": 10, "min_temperature_c": 20},
        {"date": None},
        *({"station_id": "F", "max_temperature_c": high} for high in range(80, 86)),
    ],
    "weather_stations": [{"station_id": "far", "latitude": 34}],
    "assets": [
        {"asset_id": "early", "retired_on": "2019-01-01"},
        {"asset_id": "loop", "parent_id": "loop"},
        {"asset_id": "nowhere", "region_id": None},
        {"asset_id": "abroad", "parent_id": "A", "region_id": "VIC1"},
        {"asset_id": "far", "longitude": -151},
        {"asset_id": "one", "mesh_id": "A"},
        {"asset_id": "two", "mesh_id": "A", "parent_id": "one"},
    ],
    "pv_capacity": [{"postcode": "2000"}],
    "load_changes": [{"ends_on": "2019-01-01"}, {"from_asset_id": "A"}, {"description": "its rival"}],
    "overrides": [{"starts_on": "2020-01-02", "ends_on": "2020-01-01"}, {"override": "growth_rate", "value": 2}],
    "customer_connections": [{"customer_id": "B", "disconnected_on": "2019-01-01"}],
    "dispatch": [{"interval_end": "2020-01-01 12:02"}],
    "half_hour_forecast": [{"interval_end": "2020-01-01 12:05"}],
    "school_holidays": [{"ends_on": "2019-01-01"}],
    "energy_efficiency": [{"customer_class": "martian"}],
}


def sound_row(kind):
    def value(column):
        if column.name in LEFT_BLANK.get(kind.name, ()):
            return None
        if column.limits:
            return SYDNEY.get(
                column.name, min(column.limits[1], 45) if column.name.endswith("_c") else column.limits[1]
            )
        return column.choices[0] if column.choices else SOUND_BY_TYPE[column.type]

    return {column.name: value(column) for column in kind.columns}


def bad_rows(kind):
    faults = [{}, {}, *PLANTED.get(kind.name, [])]  # the sound row twice breaks the key
    for column in kind.columns:
        faults += [{column.name: None}] * column.filled
        faults += [{column.name: "unheard_of"}] * bool(column.choices or column.names_an_asset)
        faults += [{column.name: column.limits[1] + 1}] if column.limits else []
    return [sound_row(kind) | fault for fault in faults]


def check(folder, region=None, **tables):
    base = {name: [sound_row(KINDS[name])] for name in ("demand", "weather", "assets", "customers", "dispatch")}
    write_files(
        folder, {f"inputs/{name}.csv": pd.DataFrame(rows, dtype=object) for name, rows in (base | tables).items()}
    )
    landing = land(Workspace(folder), KINDS, Settings(region=region), Workers(1), lambda done, total: None)
    with open_cache(folder / "cache") as cache:
        return validate(landing, KINDS, region, cache)


def failed(validation, kind):
    return {name for (of, name), outcome in validation.outcomes.items() if of == kind and outcome.rows_failed}


def test_sound_rows_pass_every_check(tmp_path):
    validation = check(tmp_path, **{name: [sound_row(kind)] for name, kind in KINDS.items()})
    assert (validation.faults, validation.findings) == ([], [])
    assert {kind for kind, _ in validation.outcomes} == set(KINDS)


@pytest.mark.parametrize("name", KINDS)
def test_each_check_catches_its_planted_row(tmp_path, name):
    validation = check(tmp_path, **{name: bad_rows(KINDS[name])})
    assert failed(validation, name) == {one.name for one in row_checks(KINDS[name], ("A",))}


def test_a_fault_names_file_row_cause_and_remedy(tmp_path):
    changes = [{"asset_id": asset, "starts_on": "2020-01-01", "change_mw": 1} for asset in ("A", "Newton")]
    assets = [{"asset_id": "A"}, {"asset_id": "Newtown"}]
    assert check(tmp_path, "NSW1", load_changes=changes, assets=assets).faults == [
        "inputs/load_changes.csv, row 3: asset_id 'Newton' is in neither assets nor demand. "
        "Did you mean 'Newtown'? Correct the name, or add it to assets."
    ]


def test_a_kind_is_checked_again_only_when_it_or_what_it_names_has_changed(tmp_path, monkeypatch):
    changes = [{"asset_id": "Newtown", "starts_on": "2020-01-01", "change_mw": 1}]
    assert check(tmp_path, "NSW1", load_changes=changes).faults
    assets = [{"asset_id": "A"}, {"asset_id": "Newtown"}]
    first = check(tmp_path, "NSW1", load_changes=changes, assets=assets)
    assert not first.faults
    read, original = [], batches.batches
    monkeypatch.setattr(batches, "batches", lambda kind, files: read.append(kind.name) or original(kind, files))
    assert check(tmp_path, "NSW1", load_changes=[changes[0] | {"change_mw": 2}], assets=assets) == first
    assert read == ["load_changes"]


@pytest.mark.parametrize(
    ("override", "value"),
    [
        ("sign_off", "yes"),
        ("sign_off", "2030=4x"),
        ("growth_rate", "2"),
        ("power_factor", "95"),
        ("trend", "cubik"),
        ("pooling", "all"),
        ("station", None),
        ("starting_point", "-5"),
    ],
)
def test_an_override_with_an_unfit_value_says_what_it_takes(tmp_path, override, value):
    [fault] = check(
        tmp_path, overrides=[{"asset_id": "A", "override": override, "value": value, "reason": "Because"}]
    ).faults
    assert f"inputs/overrides.csv, row 2: {override} takes " in fault


def days(maxima):
    dates = pd.date_range("2020-01-01", periods=len(maxima))
    return {"station_id": "S", "date": dates, "max_temperature_c": maxima, "min_temperature_c": 10}


def test_one_impossible_temperature_is_a_finding(tmp_path):
    validation = check(tmp_path, weather=days([30] * 19 + [99]))
    assert validation.faults == []
    assert [(one.kind, one.station_id, one.source_row) for one in validation.findings] == [("out_of_range", "S", 21)]


def test_a_file_in_fahrenheit_stops_the_run(tmp_path):
    [fault] = check(tmp_path, weather=days([86] * 20)).faults
    assert "inputs/weather.csv, row 2: max_temperature_c 86 is outside -30 to 55" in fault


@pytest.mark.parametrize("year", [2091, 1920])
def test_a_mistyped_year_that_stretches_the_record_is_named(tmp_path, year):
    stamps = ["2020-01-01 12:00", f"{year}-01-01 12:30", "2020-01-01 13:00"]
    [fault] = check(tmp_path, demand={"asset_id": "A", "interval_end": stamps, "demand_mw": 1}).faults
    assert f"inputs/demand.csv, row 3: {year}-01-01 makes demand span {abs(year - 2020)} years" in fault


def test_a_sparse_record_is_a_finding(tmp_path):
    demand = {"asset_id": "A", "interval_end": ["2020-01-01 12:00", "2020-01-10 12:00"], "demand_mw": 1}
    [finding] = check(tmp_path, demand=demand).findings
    assert (finding.kind, finding.asset_id) == ("low_coverage", "A")
    assert "20% of the days" in finding.detail


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"demand": {"asset_id": [], "interval_end": [], "demand_mw": []}}, "there are no demand readings"),
        ({"weather": days([])}, "there are no weather readings"),
        ({"weather": days([30]) | {"date": ["1999-01-01"]}}, "no temperature falls on a day that has demand"),
        ({"assets": [{"asset_id": "B", "region_id": "SA1"}]}, "'A' has no region"),
    ],
)
def test_inputs_that_cannot_make_a_forecast_stop_the_run(tmp_path, tables, message):
    assert message in "".join(check(tmp_path, **tables).faults)
