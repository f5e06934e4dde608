"""A run with --as-of must equal plain dbt on files that end there, from an empty database and after other options."""

import duckdb
import pandas as pd
import pytest
from end_to_end.awkward_network import network_files
from helpers import Results, dbt, gridpeak, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("plain_dbt")]

AS_OF = "2021-08-31"
ENDS_AT = pd.Timestamp(AS_OF) + pd.Timedelta(days=1)
MARTS = ("demand_forecast", "forecast_steps", "normalised_history", "seasonal_actuals", "asset_status")
MEASURED = {
    "inputs/demand.csv": ("demand_mw", lambda rows: rows["interval_end"] <= ENDS_AT),
    "inputs/weather.csv": ("max_temperature_c", lambda rows: rows["date"] < ENDS_AT),
    "inputs/weather/observed.csv": ("temperature_c", lambda rows: rows["observed_at"] <= ENDS_AT),
}


@pytest.fixture(scope="module")
def as_of(tmp_path_factory):
    """A run as of AS_OF, on files whose later readings are absurd."""
    files = network_files()
    for name, (column, is_known) in MEASURED.items():
        rows = files[name]
        files[name] = rows.assign(
            **{column: rows[column].where(is_known(rows), rows[column] * 9 if "mw" in column else 45)}
        )
    folder = write_files(tmp_path_factory.mktemp("as_of"), files)
    return Results(folder, gridpeak("run", folder, "--direct", "--as-of", AS_OF))


def test_as_of_forecasts_from_that_day_by_every_method(as_of):
    assert as_of.value("select min(season_year) from marts.demand_forecast where season != 'spring'") == 2022
    assert set(as_of("from marts.demand_forecast")["method"]) == {"connection_point", "half_hourly", "calibrated"}


def test_plain_dbt_on_files_that_end_there_builds_the_same_from_nothing_and_inherits_no_option(as_of, tmp_path):
    files = network_files()
    files |= {name: files[name][is_known] for name, (_, is_known) in MEASURED.items()}
    files["inputs/pv_capacity.csv"] = files["inputs/pv_capacity.csv"].replace("steady,2023-01,3\n", "")
    gridpeak("run", write_files(tmp_path, files), "--direct", "--method", "connection_point", "--as-of", "2020-08-31")
    database = tmp_path / ".gridpeak" / "gridpeak.duckdb"
    assert not database.exists()
    said = dbt(tmp_path, "build", "--exclude-resource-type", "unit_test")  # the demo's plain build runs those
    assert "ERROR=0 SKIP=0" in said and "[unchanged" not in said
    with duckdb.connect(database, read_only=True) as connection:
        for mart in (*MARTS, "data_findings where source_file is null"):  # validation reads the whole of each file
            query = f"from marts.{mart} order by all"
            pd.testing.assert_frame_equal(connection.execute(query).df(), as_of(query), obj=mart)


@pytest.mark.parametrize(
    ("selector", "included", "left_out"),
    [
        ("connection_point", {"stg_demand", "cp_power_forecast"}, {"cal_forecast", "predispatch_forecast"}),
        ("half_hourly", {"stg_demand", "hh_forecast"}, {"cal_forecast", "predispatch_forecast"}),
        ("calibrated", {"stg_demand", "cal_forecast"}, {"demand_forecast", "predispatch_forecast"}),
    ],
)
def test_each_method_has_a_selector(as_of, selector, included, left_out):
    listed = set(dbt(as_of.workspace, "ls", "--selector", selector, "--output", "name").split())
    assert included <= listed and not left_out & listed
