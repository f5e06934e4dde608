"""Times a run after one override or plan against a cold run, and checks that they agree: rerun.py WORKSPACE ASSET"""

import shutil
import sys
import tempfile
from pathlib import Path

import duckdb
from measuring import measure, seconds_and_bytes
from workspaces import copy_inputs

from gridpeak.storage.scratch_database import attach

_CHANGES = {
    "a growth rate": "growth_rate,0.02,,Estates",
    "a pooling": "pooling,all_years,,Few hot days",
    "a rejected finding": "reject_finding,{finding},,Real load",
    "an excluded day": "exclude_dates,,2020-01-31,Under test",
}


def largest_switching(workspace: Path, asset: str) -> str:
    query = (
        "select arg_max(finding_id, abs(size_mw)) from marts.data_findings where asset_id = ? and kind = 'switching'"
    )
    with duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True) as database:
        return database.execute(query, [asset]).fetchall()[0][0]


def seconds_to_run(workspace: Path, *options: str) -> float:
    return measure([sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct", *options])["Whole run"].seconds


def marts_that_differ(one: Path, other: Path) -> list[str]:
    with duckdb.connect() as database:
        attach(database, one / "gridpeak.duckdb", "one")
        attach(database, other / "gridpeak.duckdb", "other")
        query = "select distinct table_name from duckdb_tables() where schema_name = 'marts' order by all"
        only_in = "(from {}.marts.{{0}} except all from {}.marts.{{0}})"
        apart = f"{only_in.format('one', 'other')} union {only_in.format('other', 'one')}"
        return [mart for (mart,) in database.sql(query).fetchall() if database.sql(apart.format(mart)).fetchall()]


def main(source: Path, asset: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        workspace, rows = copy_inputs(source, Path(folder)), "asset_id,override,value,starts_on,reason\n"
        cold, peak = seconds_and_bytes([sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct"])
        print(f"cold: {cold:.0f} s, {peak / 1e9:.1f} GB; unchanged: {seconds_to_run(workspace):.1f} s", flush=True)
        finding = largest_switching(workspace, asset)
        for name, change in _CHANGES.items():
            rows += f"{asset},{change.format(finding=finding)}\n"
            (workspace / "inputs" / "overrides.csv").write_text(rows, encoding="utf-8")
            seconds = seconds_to_run(workspace)
            print(f"after {name}: {seconds:.0f} s, {seconds / cold:.0%} of cold", flush=True)
        plan = f"asset_id,starts_on,change_mw\n{asset},2028-07-01,20\n"
        (workspace / "inputs" / "load_changes.csv").write_text(plan, encoding="utf-8")
        seconds = seconds_to_run(workspace)
        print(f"after a plan: {seconds:.0f} s, {seconds / cold:.0%} of cold", flush=True)
        ratings = f"asset_id,normal_mva\n{asset},60\n"
        (workspace / "inputs" / "ratings.csv").write_text(ratings, encoding="utf-8")
        seconds = seconds_to_run(workspace)
        print(f"after a rating: {seconds:.0f} s, {seconds / cold:.0%} of cold", flush=True)
        for release in sorted((workspace / "published" / "releases").glob("0*")):
            sizes = [file.stat().st_size for file in release.rglob("*.*") if file.is_file()]
            print(f"release {release.name}: {sum(sizes) / 1e6:.0f} MB")
        (warm := workspace / "warm").mkdir()
        shutil.copy(workspace / "published" / "gridpeak.duckdb", warm)
        seconds_to_run(workspace, "--force")
        afresh = workspace / "published"
        print(f"marts that differ from a full build's: {marts_that_differ(warm, afresh) or 'none'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2]) if len(sys.argv) == 3 else sys.exit(__doc__)
