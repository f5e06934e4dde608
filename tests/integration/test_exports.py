"""On small made-up marts."""

import csv
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import duckdb
import pandas as pd
import psycopg
import pytest
from hypothesis import given
from hypothesis import strategies as st
from servers import PASSWORD, free_port

from gridpeak.errors import ExportError, InputError
from gridpeak.publish.export import postgresql_schema
from gridpeak.publish.export.files import write_files
from gridpeak.publish.export.postgresql import Target, write_postgresql
from gridpeak.publish.report.site import page_name
from gridpeak.publish.results import open_results
from gridpeak.settings.file import read_settings
from gridpeak.storage.identity import Identity, identity_of
from gridpeak.workspace import Workspace

SENDER = Identity("key", "folder")
NAMES = ["=1+1", "<b>x</b>", "O'Neil", "../a", '"; drop table x --', "{{ 1 }}", "@a\nb", "\\.", "é"]


@contextmanager
def marts(folder, **tables):
    file = folder / f"{len(list(folder.glob('*.duckdb')))}.duckdb"
    with duckdb.connect(file) as connection:
        connection.execute("create schema marts; create table marts.run_info as select 1 as format_version")
        for name, rows in tables.items():
            connection.from_df(pd.DataFrame(rows)).to_table(f"marts.{name}")
    with open_results(file) as results:
        yield results


def test_a_confidential_name_goes_from_others_text_and_nothing_else_does(tmp_path):
    assets = {"asset_id": ["Central", "Central 2", "B"], "is_confidential": [True, False, False]}
    findings = {
        "asset_id": ["Central", "Central 2", "B", None],
        "scenario": "central",
        "counterpart_id": ["B", "Central", "Central 2", None],
        "detail": ["To B.", "From CENTRAL_T1.", "Centrally, from central_2.", "Central's file"],
        "source_file": "inputs/demand/smelter.csv",
    }
    with marts(tmp_path, dim_asset=assets, data_findings=findings) as results:
        assert [tuple(row.values()) for row in results.rows("from marts.data_findings order by all")] == [
            ("B", "central", "Central 2", "Centrally, from central_2.", None),
            ("Central 2", "central", "a confidential asset", "From a confidential asset_T1.", None),
            (None, "central", None, "a confidential asset's file", None),
        ]


def test_text_stays_text_in_files(tmp_path):
    with marts(tmp_path, names={"asset_id": NAMES, "demand_mw": -1.5}) as results:
        write_files(results, tmp_path, "csv")
        write_files(results, tmp_path, "parquet")
    assert set(pd.read_parquet(tmp_path / "names.parquet")["asset_id"]) == set(NAMES)
    with (tmp_path / "names.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["asset_id"]: row["demand_mw"] for row in csv.DictReader(file)}
    assert rows == dict.fromkeys(["'=1+1", *NAMES[1:6], "'@a\nb", *NAMES[7:]], "-1.5")


@given(st.lists(st.text() | st.sampled_from([*NAMES, "CON", "a", "A", "a.", "x" * 500]), unique=True))
def test_page_names_are_distinct_and_plain(names):
    pages = {page_name(name) for name in names}
    assert len(pages) == len(names)
    assert all(page.removesuffix(".html").replace("-", "").isalnum() and page.islower() for page in pages)
    assert all(page.isascii() and len(page) < 60 for page in pages)


def test_an_export_keeps_grants_and_views_and_does_not_block_a_reader(postgres, tmp_path):
    target = Target(postgres, "swapped", SENDER)
    with marts(tmp_path, forecast={"asset_id": NAMES, "mw": 1.0}, backtest={"cases": [1]}) as first:
        write_postgresql(first, target)
    with psycopg.connect(postgres, autocommit=True) as admin, psycopg.connect(postgres) as reader:
        admin.execute("create role analyst; grant select on swapped.forecast to analyst")
        admin.execute("create view total as select sum(mw) from swapped.forecast")
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        assert {name for (name,) in reader.execute("select asset_id from swapped.forecast")} == set(NAMES)
        with marts(tmp_path, forecast={"asset_id": ["A"], "mw": 2.5}) as second:
            export = threading.Thread(target=write_postgresql, args=(second, target))
            export.start()
            export.join(60)
        assert reader.execute("table total").fetchone() == (len(NAMES),)  # its transaction began before
        assert admin.execute("table total").fetchone() == (2.5,)
        assert admin.execute("select has_table_privilege('analyst', 'swapped.forecast', 'select')").fetchone()[0]
        assert admin.execute("table swapped.backtest").fetchall() == []
        reader.rollback()
        with marts(tmp_path, forecast={"asset_id": ["A"], "mw": 3.0, "mva": 4.0}) as later_version:
            write_postgresql(later_version, target)
        assert admin.execute("table swapped.forecast").fetchall() == [("A", 3.0, 4.0)]


def test_a_failed_export_changes_nothing_and_a_users_table_is_not_ours(postgres, tmp_path):
    target = Target(postgres, "guarded", SENDER)
    with marts(tmp_path, a={"mw": [1.0]}, z={"mw": [1.0]}) as first:
        write_postgresql(first, target, "first")
    with psycopg.connect(postgres, autocommit=True) as admin:
        admin.execute("alter table guarded.z add check (mw < 2); create table guarded.mine as select 7")
        with marts(tmp_path, a={"mw": [5.0]}, z={"mw": [5.0]}) as second:
            write_postgresql(second, target, "first")  # it holds that already
            with pytest.raises(ExportError, match="is as it was"):
                write_postgresql(second, target, "second")
        with marts(tmp_path, mine={"mw": [5.0]}) as third, pytest.raises(InputError, match="not made by gridpeak"):
            write_postgresql(third, target)
        assert admin.execute("select * from guarded.a, guarded.mine").fetchall() == [(1.0, 7)]
        admin.execute("alter table guarded.a add unique (mw)")
        admin.execute("create table notes (mw float references guarded.a (mw) on delete cascade)")
        with marts(tmp_path, a={"mw": [1.0]}) as fourth, pytest.raises(InputError, match="notes has a foreign key"):
            write_postgresql(fourth, target)


def test_a_csv_beyond_excels_limit_says_so(tmp_path):
    with marts(tmp_path, fits={"n": range(1_048_575)}, too_long={"n": range(1_048_576)}) as results:
        [warning] = write_files(results, tmp_path, "csv")
    assert warning.startswith("too_long.csv has 1,048,576 rows, and Excel opens only 1,048,575.")


def test_a_schema_refuses_another_workspace_and_a_copy_but_not_a_move(postgres, tmp_path):
    def export(name, takes_over=False):
        with marts(tmp_path, forecast={"made_by": [name]}) as results:
            write_postgresql(results, Target(postgres, "owned", identity_of(Workspace(tmp_path / name)), takes_over))

    def exporter():
        with psycopg.connect(postgres) as connection:
            return connection.execute("table owned.forecast").fetchone()[0]

    export("first")
    shutil.copytree(tmp_path / "first", tmp_path / "copy")
    for other in ("second", "copy"):
        with pytest.raises(InputError, match=r"another workspace, .*first\. Set export\.database_schema"):
            export(other)
    assert exporter() == "first"
    (tmp_path / "first").rename(tmp_path / "moved")
    export("moved")
    assert exporter() == "moved"
    export("second", takes_over=True)
    with pytest.raises(InputError, match="another workspace"):
        export("moved")
    assert exporter() == "second"


def test_a_new_column_waits_for_an_open_reader_without_blocking_any_other(postgres, tmp_path, monkeypatch):
    monkeypatch.setattr(postgresql_schema, "ALTER_WITHIN_S", 1)
    target = Target(postgres, "widened", SENDER)
    with marts(tmp_path, forecast={"mw": [1.0]}) as first:
        write_postgresql(first, target, "first")
    with (
        marts(tmp_path, forecast={"mw": [2.0], "mva": [3.0]}) as wider,
        psycopg.connect(postgres) as open_reader,
        psycopg.connect(postgres, autocommit=True, prepare_threshold=None, options="-c lock_timeout=700") as other,
        ThreadPoolExecutor(1) as pool,
    ):
        open_reader.execute("table widened.forecast")
        export = pool.submit(write_postgresql, wider, target, "second")
        while not export.done():
            assert other.execute("table widened.forecast").fetchall() in ([(1.0,)], [(2.0,)])
        with pytest.raises(ExportError, match="has the new rows, but not the new columns of forecast"):
            export.result()
        assert other.execute("table widened.forecast").fetchall() == [(2.0,)]
        open_reader.rollback()
        write_postgresql(wider, target, "second")
        assert other.execute("table widened.forecast").fetchall() == [(2.0, 3.0)]


def test_a_new_table_is_readable_by_those_who_read_every_old_one_and_a_publication_is_no_bar(postgres, tmp_path):
    target = Target(postgres, "shared", SENDER)
    with marts(tmp_path, forecast={"mw": [1.0]}) as first:
        write_postgresql(first, target)
    with psycopg.connect(postgres, autocommit=True) as admin:
        admin.execute('create role "BI team"; grant select on all tables in schema shared to "BI team"')
        admin.execute("create role outsider; grant select on shared.forecast to outsider")
        admin.execute("alter table shared.forecast replica identity default")  # as an earlier gridpeak left it
        admin.execute("create publication everything for all tables")
        try:
            for mw in (2.0, 3.0):
                with marts(tmp_path, forecast={"mw": [mw]}, headroom={"mw": [mw]}) as later:
                    write_postgresql(later, target)
        finally:
            admin.execute("drop publication everything")
        assert admin.execute("select * from shared.forecast, shared.headroom").fetchall() == [(3.0, 3.0)]
        may_read = "select has_table_privilege(%s, 'shared.headroom', 'select')"
        assert [admin.execute(may_read, [role]).fetchone()[0] for role in ("BI team", "outsider")] == [True, False]


@pytest.mark.parametrize(
    "address",
    [
        "postgresql://planner:{password}@127.0.0.1:{port}/x",
        "postgresql://planner:{password}%zz@127.0.0.1:{port}/x",
        "postgresql://planner:a@{password}@127.0.0.1:{port}/x",
        "postgresql://planner:{password}/a@127.0.0.1:{port}/x",
        "postgresql://127.0.0.1:{port}/x?password={password}&bad=1",
    ],
)
def test_no_message_quotes_a_password(address, tmp_path):
    address = address.format(password=PASSWORD, port=free_port())
    with marts(tmp_path) as results, pytest.raises((ExportError, InputError)) as refused:
        write_postgresql(results, Target(address, "marts", SENDER))
    (tmp_path / "gridpeak.yml").write_text(f"export: {address}\n")
    with pytest.raises(InputError) as misplaced:
        read_settings(tmp_path / "gridpeak.yml")
    assert PASSWORD not in f"{refused.value} {misplaced.value}"
