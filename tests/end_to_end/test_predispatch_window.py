"""A refresh works on the newest days alone. It must publish what one that looked at the whole record would."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import psycopg
import pytest
from end_to_end.five_minute import predispatch
from helpers import write_files

from gridpeak.demo.market import five_minute_demand

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("predispatch_window")]

ENDS = pd.date_range("2024-01-01 00:05", "2024-03-05 00:10", freq="5min")
RECORDS = ("pd_run_record", "pd_input_record", "pd_outcome_record")


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory, postgres):
    """SA1 stopped in January, and NSW1 has a conflict then. Two refreshes follow a replay, one with a correction."""
    folder, random = tmp_path_factory.mktemp("windowed"), np.random.default_rng(3)
    rows = five_minute_demand(ENDS, random, "NSW1")
    files = {
        "gridpeak.yml": f"export: {{to: '{postgres}', database_schema: five_minute}}\n",
        "inputs/dispatch/a.csv": pd.concat([rows[:-3], five_minute_demand(ENDS[: 10 * 288], random, "SA1")]),
        "inputs/dispatch/conflict.csv": rows[500:501].assign(total_demand_mw=5000),
    }
    first = predispatch(write_files(folder, files), "--replay")
    first.inode = first.path.stat().st_ino
    with psycopg.connect(postgres) as connection:
        [(first.transaction,)] = connection.execute("select distinct xmin::text from five_minute.predispatch_forecast")
    corrected = pd.concat([rows[-3:-2], rows[-900:-899].assign(total_demand_mw=5000)])
    predispatch(write_files(folder, {"inputs/dispatch/b.csv": corrected}))
    write_files(folder, {"inputs/dispatch/c.csv": rows[-2:]})
    first.whole = shutil.copytree(
        folder, folder.with_name("whole"), ignore=shutil.ignore_patterns(".gridpeak", "*.yml")
    )
    first.said = predispatch(folder).said
    return first


def test_it_equals_a_refresh_of_the_whole_record(refreshed):
    whole = predispatch(refreshed.whole)
    marts = whole("select table_name from duckdb_tables() where schema_name = 'marts'")["table_name"]
    for table in (*(f"marts.{name}" for name in marts), *(f"five_minute.{name}" for name in RECORDS)):
        # A reading that no new run rests on is not marked as seen again.
        columns = "* exclude (last_refresh)" if table.endswith("input_record") else "*"
        query = f"select {columns} from {table} order by all"
        pd.testing.assert_frame_equal(refreshed(query), whole(query), check_exact=True, obj=table)
    assert (
        refreshed.value("select min(interval_end) from five_minute.pd_intervals where region_id = 'NSW1'") > ENDS[999]
    )
    assert whole.value("select min(interval_end) from five_minute.pd_intervals") < ENDS[0]


def test_the_history_is_whole_and_was_not_copied(refreshed):
    runs = "select region_id, inputs_status, count(*) from marts.predispatch_runs group by all order by all"
    assert refreshed(runs).values.tolist() == [
        ["NSW1", "changed", 900 - 3],
        ["NSW1", "unchanged", len(ENDS) - 7 * 288 - 897],
        ["SA1", "unchanged", 3 * 288 + 1],
    ]
    assert "SA1: Its data is stale" in refreshed.said
    assert refreshed.path.stat().st_ino == refreshed.inode  # the two files have taken turns


def test_postgresql_has_the_same_rows_and_was_sent_only_the_new_ones(refreshed, postgres):
    with psycopg.connect(postgres) as connection, duckdb.connect(refreshed.path, read_only=True) as published:
        for mart in ("predispatch_runs", "predispatch_daily_accuracy", "predispatch_forecast"):
            sent = connection.execute(f"table five_minute.{mart}").fetchall()
            assert len(sent) == len(set(sent)) and set(sent) == set(published.sql(f"from marts.{mart}").fetchall())
        later = "select count(*) from five_minute.predispatch_forecast where xmin::text != %s"
        assert connection.execute(later, [refreshed.transaction]).fetchone() == (3 * 2 * 12,)
