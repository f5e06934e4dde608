import re
import subprocess
import sys

import openpyxl
import pandas as pd
import psycopg
import pytest
from helpers import REPOSITORY, gridpeak

from gridpeak.demo import truth

pytestmark = pytest.mark.xdist_group("demo")

BI_QUERIES = re.findall(r"```sql\n(.*?)```", (REPOSITORY / "docs" / "how-to" / "bi.md").read_text("utf-8"), re.DOTALL)


def test_the_workbook_has_the_forecast_with_years_across(demo):
    assert "without 1 confidential asset" in gridpeak("export", demo.workspace)
    book = openpyxl.load_workbook(demo.workspace / "exports" / "gridpeak.xlsx")
    assert book.sheetnames[:4] == ["About", "Constraints", "Summer maximum", "Winter maximum"]
    heading, *rows = book["Summer maximum"].iter_rows(min_row=3)
    column = [cell.value for cell in heading].index("2029")
    cells = {tuple(cell.value for cell in row[:3]): row[column] for row in rows}
    query = """
        select apparent_mva from marts.demand_forecast
        where (asset_id, method, scenario, season, season_year, extreme, basis, poe)
            = ('Coolabah', 'calibrated', 'central', 'summer', 2029, 'max', 'non_coincident', 50)
    """
    assert cells["Coolabah", "POE50", "MVA"].value == pytest.approx(demo.value(query), abs=1e-4)
    at_risk = cells["Coolabah", "Load at risk beyond N-1 at POE50", "MVA"]
    assert (at_risk.value, at_risk.font.bold) == (pytest.approx(demo.value(query) - 52, abs=1e-4), True)
    blocks, years, *rows = book["Scenarios"].iter_rows(min_row=2, values_only=True)
    first = blocks.index("high, POE10 of the year (MW)")
    peak = "select max_mw from marts.annual_forecast where (asset_id, scenario, season_year, poe) = (?, 'high', ?, 10)"
    assert rows[0][first] == pytest.approx(demo.value(peak, rows[0][0], int(years[first])))
    assert not any("Kurrajong" in str(value) for sheet in book for row in sheet.values for value in row)


def test_csv_holds_every_mart_but_nothing_of_a_confidential_asset(demo, tmp_path):
    gridpeak("export", demo.workspace, "--to", tmp_path)
    marts = demo("select table_name from duckdb_tables() where schema_name = 'marts'")["table_name"]
    assert {file.stem for file in tmp_path.iterdir()} == set(marts)
    assert not any(b"kurrajong" in file.read_bytes().lower() for file in tmp_path.iterdir())
    expected = demo("from marts.demand_forecast where asset_id != ? order by all", truth.CONFIDENTIAL)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "demand_forecast.csv"), expected, check_dtype=False)


def test_the_bi_queries_answer_alike_in_duckdb_and_postgresql(demo, postgres):
    gridpeak("export", demo.workspace, "--to", postgres, "--include-confidential")
    gridpeak("export", demo.workspace, "--to", postgres, "--predispatch")
    assert len(BI_QUERIES) == 4
    with psycopg.connect(postgres) as connection:
        for query in BI_QUERIES:
            expected = demo(query)
            found = pd.DataFrame(connection.execute(query).fetchall(), columns=expected.columns)
            assert len(found) > 3
            pd.testing.assert_frame_equal(found.astype(expected.dtypes), expected)
        assert connection.execute("select count(*) > 0 from marts.predispatch_forecast").fetchone() == (True,)


def test_a_duckdb_1_client_reads_every_table_and_view_of_the_file_alone(demo, tmp_path):
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--target", tmp_path, "duckdb==1.0.0"], check=True)
    script = """
import duckdb, sys
assert duckdb.__version__ == "1.0.0"
connection = duckdb.connect(sys.argv[1], read_only=True)
for schema, table in connection.sql("select table_schema, table_name from information_schema.tables").fetchall():
    connection.sql(f"from {schema}.{table} limit 1").fetchall()
print(connection.sql("select count(*) from marts.demand_forecast").fetchone()[0])
"""
    (tmp_path / "alone.duckdb").write_bytes(demo.path.read_bytes())
    done = subprocess.run([sys.executable, "-c", script, "alone.duckdb"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.strip() == str(demo.value("select count(*) from marts.demand_forecast")), done.stderr
