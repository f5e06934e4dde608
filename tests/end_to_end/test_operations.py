"""One change to the awkward network's inputs, refreshed by a schedule, and built afresh after every kind of fault."""

import json
import os
import re
import resource
import shutil
import subprocess
import sys

import pandas as pd
import psutil
import psycopg
import pytest
from end_to_end.awkward_network import network_files
from helpers import Results, gridpeak, until, write_files
from processes import prefect_api, started
from servers import PASSWORD, dask_cluster, free_port

from gridpeak.publish.report.site import page_name
from gridpeak.workspace import Workspace

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("awkward")]


def copy_of(network, folder):
    return shutil.copytree(network.workspace, folder, dirs_exist_ok=True)


def changed(folder):
    """A file added, two corrected and one removed."""
    (folder / "inputs" / "pv_forecast.csv").unlink()
    files = {
        "inputs/overrides.csv": "asset_id,override,value,reason\nhobart,growth_rate,0.05,A new port\n",
        "inputs/load_changes.csv": network_files()["inputs/load_changes.csv"] + "feeder,,2024-05-01,2\n",
        "inputs/assets.csv": network_files()["inputs/assets.csv"]
        .replace("mesh_id\n", "mesh_id,confidential\n")
        .replace("hobart,,TAS1,,", "hobart,,TAS1,,,,yes")
        + "dead,,,,,,yes\n",
    }
    return write_files(folder, files)


@pytest.fixture(scope="module")
def scheduled(network, postgres, tmp_path_factory):
    """The schedule fires while the workspace is busy; then it is run again unchanged, and then on bad data."""
    folder, port = changed(copy_of(network, tmp_path_factory.mktemp("scheduled"))), free_port()
    with (folder / "gridpeak.yml").open("a") as settings:
        settings.write(f"schedule: {{long_term: '* * * * * */20', retries: 20, retry_seconds: 3, port: {port}}}\n")
        settings.write(f"export: {{to: '{postgres}', database_schema: scheduled}}\n")
    log, quick = tmp_path_factory.mktemp("log") / "schedule", os.environ | {"PREFECT_RUNNER_POLL_FREQUENCY": "1"}
    with prefect_api(folder, port) as post:

        def rows(kind, **filters):
            return post(f"/{kind}/filter", **filters)

        def finished(number):
            runs = rows("flow_runs", flow_runs={"state": {"type": {"any_": ["COMPLETED", "FAILED", "CRASHED"]}}})
            return len(runs) >= number and sorted(runs, key=lambda run: run["end_time"])

        def attempts():
            return sorted(
                rows("task_runs", task_runs={"name": {"like_": "attempt"}}), key=lambda run: run["start_time"]
            )

        with started("schedule", folder, log=log, env=quick) as serving:
            with Workspace(folder).lock():
                taken_up = {"state": {"type": {"any_": ["PENDING", "RUNNING"]}}}
                [fired, *_] = until(lambda: rows("flow_runs", flow_runs=taken_up))
                post(f"/deployments/{fired['deployment_id']}/pause_deployment")
                until(lambda: any(attempt["state_name"] in ("Retrying", "AwaitingRetry") for attempt in attempts()))
            until(lambda: finished(1))
            for done, demand in ((2, None), (3, "asset_id,interval_end,demand_mw\n,2020-01-01 00:30,1\n")):
                write_files(folder, {"inputs/demand/late.csv": demand} if demand else {})
                post(f"/deployments/{fired['deployment_id']}/create_flow_run")
                runs = until(lambda done=done: finished(done))
            until(lambda: len(attempts()) == 3 and attempts()[-1]["state_type"] == "FAILED")
            results = Results(folder)
            results.runs, results.attempts, results.artifacts = runs, attempts(), rows("artifacts", sort="CREATED_DESC")
            results.records = [runs, results.artifacts, rows("task_runs"), rows("logs")]
            serving.terminate()
            assert serving.wait(60) == 0, log.read_text()
    shutil.rmtree(folder / "inputs" / "demand")
    results.said = log.read_text()
    return results


def test_a_schedule_fires_and_retries_a_passing_fault_but_not_bad_data(scheduled):
    assert [(run["auto_scheduled"], run["state_type"]) for run in scheduled.runs] == [
        (True, "COMPLETED"),
        (False, "COMPLETED"),
        (False, "FAILED"),
    ]
    assert [attempt["run_count"] > 1 for attempt in scheduled.attempts] == [True, False, False]
    assert scheduled.said.count("Building and testing the warehouse: done") == 1
    assert "gridpeak-predispatch" not in scheduled.said and "Traceback" not in scheduled.said


def test_each_run_leaves_its_summary_and_checks_as_artifacts(scheduled):
    failed, unchanged, built = (one["data"] for one in scheduled.artifacts if one["key"] == "long-term-summary")
    assert "release 2" in built and "unchanged, so nothing was built" in unchanged
    assert "An input or a setting is at fault" in failed and "inputs/demand/late.csv, row 2" in scheduled.said
    assert "dead: It is in service" in scheduled.said and not re.search(
        r"\bdead\b|hobart|late.csv", json.dumps(scheduled.records)
    )
    checks = [one["data"] for one in scheduled.artifacts if one["key"] == "long-term-validation"]
    stopped = [
        [row["check_name"] for row in json.loads(one) if row["on_failure"] == "stop" and row["rows_failed"]]
        for one in checks
    ]
    assert stopped == [["asset_id_filled"], [], []]


def test_the_last_step_exports_without_leaving_the_password_anywhere(scheduled, postgres):
    with psycopg.connect(postgres) as connection:
        exported = {asset for (asset,) in connection.execute("select asset_id from scheduled.dim_asset")}
    assert exported == set(scheduled("from marts.dim_asset")["asset_id"]) - {"hobart", "dead"}
    files = [file for file in scheduled.workspace.rglob("*") if file.is_file() and file.name != "gridpeak.yml"]
    assert PASSWORD not in scheduled.said and not any(PASSWORD.encode() in file.read_bytes() for file in files)


def test_a_small_change_does_not_repeat_the_heavy_steps(scheduled):
    cold, warm, *_ = (scheduled.workspace / ".gridpeak" / "logs" / "dbt.log").read_text().split("Done. PASS")
    heavy = {"recorded_demand", "detected_events", "cp_weather_models"}
    built_cold, built_warm = (set(re.findall(r"OK created .* model \w+\.(\w+) \.* ?\[OK", log)) for log in (cold, warm))
    assert heavy <= built_cold
    assert "cp_baseline" in built_warm and not heavy & built_warm
    assert warm.count(" START test ") == cold.count(" START test ") > 0


def test_diff_names_the_step_and_the_input_that_moved_each_asset(scheduled, tmp_path):
    said = gridpeak("diff", scheduled.workspace, "--method", "connection_point", "--csv", tmp_path / "moves.csv")
    for phrase in ("inputs/overrides.csv was added", "inputs/pv_forecast.csv was removed", "(A new port)"):
        assert phrase in said
    hobart = said[said.index("  hobart, ") :].splitlines()
    assert "growth +" in hobart[1] and hobart[2].startswith("    inputs: its own assets, overrides")
    moves = pd.read_csv(tmp_path / "moves.csv").set_index(["asset_id", "season", "season_year"]).sort_index()
    feeder = moves.loc["feeder", "summer", 2025]
    assert (feeder["change_mw"], feeder["steps"]) == (pytest.approx(2, abs=0.002), "block_loads +2.000")
    assert feeder["changed_inputs"].startswith("its own load_changes") and "hobart" not in moves.index
    assert moves.loc["below it", "change_mw"].abs().max() == 0


def test_a_restored_release_is_as_it_was_but_for_what_is_now_confidential(scheduled, network, postgres, tmp_path):
    copy = Results(shutil.copytree(scheduled.workspace, tmp_path / "copy", ignore=shutil.ignore_patterns(".gridpeak")))
    assert "holds the marts of another workspace" in gridpeak("restore", copy.workspace, 1, status=2)
    gridpeak("export", copy.workspace, "--to", postgres, "--take-over")
    assert copy.path.read_bytes() == network.path.read_bytes()
    pages = {page.name for page in (copy.workspace / "published" / "report" / "assets").iterdir()}
    assert page_name("steady") in pages and page_name("hobart") not in pages
    with psycopg.connect(postgres) as connection:
        assert connection.execute("select count(*) from scheduled.dim_asset where asset_id = 'hobart'").fetchone() == (
            0,
        )
    assert "Release 2 was made from these inputs and settings" in gridpeak("run", copy.workspace, "--direct")
    assert copy.path.read_bytes() == scheduled.path.read_bytes()


@pytest.fixture(scope="module")
def battered(network, tmp_path_factory):
    """Runs that fail in each way, on a change that is quick to build. `after` has what came of each."""
    folder, log = copy_of(network, tmp_path_factory.mktemp("battered")), tmp_path_factory.mktemp("log") / "run"
    results, dbt_log = Results(folder), folder / ".gridpeak" / "logs" / "dbt.log"
    results.after = {}
    write_files(folder, {"inputs/outage_rates.csv": "asset_id,outages_per_year,repair_hours\nsteady,1,1\n"})

    def note(fault, process):
        results.after[fault] = (
            process.returncode,
            log.read_text(),
            results.path.read_bytes() == network.path.read_bytes(),
        )

    for stage in ("Reading inputs", "Validating inputs", "Writing the report"):
        with started("run", folder, "--direct", log=log) as run:
            until(lambda stage=stage: f"{stage} ..." in log.read_text())
        note(stage, run)
    for victim in ("gridpeak", "dbt"):
        dbt_log.unlink()
        with started("run", folder, "--direct", log=log) as run:
            until(lambda: dbt_log.exists() and "START" in dbt_log.read_text())
            if victim == "dbt":
                psutil.Process(run.pid).children()[0].kill()
                run.wait(60)
        note(victim, run)
    with started("run", folder, "--direct", log=log, preexec_fn=leave_little_disk) as run:
        run.wait(120)
    note("full disk", run)
    (folder / "inputs" / "outage_rates.csv").unlink()
    changed(folder)
    return results


def leave_little_disk():
    """A write past 100 kB fails, as it would on a full disk."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))


def test_no_fault_touches_the_last_release(battered):
    assert {fault: (status, is_same) for fault, (status, _, is_same) in battered.after.items()} == {
        **dict.fromkeys(["Reading inputs", "Validating inputs", "Writing the report", "gridpeak"], (-9, True)),
        **dict.fromkeys(["dbt", "full disk"], (1, True)),
    }
    assert all(
        "error: " in said and "Traceback" not in said for status, said, _ in battered.after.values() if status > 0
    )


def test_a_cold_run_on_a_cluster_survives_them_all_and_equals_the_scheduled_one(battered, scheduled, tmp_path):
    """Its caches are corrupt, a client has the published file open for writing, and a worker is killed at its job."""
    for file in (battered.workspace / ".gridpeak").rglob("*.*"):
        if file.is_file():
            data = file.read_bytes()
            file.write_bytes(data[: len(data) // 3] + b"\xff" * 64 + data[len(data) // 3 + 64 :])
    holding = [sys.executable, "-c", "import duckdb, sys; c = duckdb.connect(sys.argv[1]); input()", battered.path]
    with dask_cluster(tmp_path) as (client, workers), subprocess.Popen(holding, stdin=subprocess.PIPE) as holder:
        log = tmp_path / "run.log"
        with started("run", battered.workspace, "--direct", "--scheduler", client.scheduler.address, log=log) as run:

            def fitting():
                assert run.poll() is None, log.read_text()
                return [name for name, keys in client.processing().items() if any("fit-" in key for key in keys)]

            workers[until(fitting)[0]].kill()
            assert run.wait(300) == 0, log.read_text()
        holder.kill()
    marts = scheduled("select table_name from duckdb_tables() where schema_name = 'marts'")["table_name"]
    assert len(marts) > 25
    for mart in marts:
        query = f"from marts.{mart} order by all"
        pd.testing.assert_frame_equal(battered(query), scheduled(query), check_exact=True, obj=mart)
