"""The store of releases, on small stand-ins for a build."""

import errno
import itertools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import numpy as np
import pytest
from helpers import gridpeak, write_files

from gridpeak.errors import GridpeakError, InputError, WorkspaceBusyError
from gridpeak.storage.published_file import fingerprint, replace_database
from gridpeak.storage.releases import Provenance, Releases
from gridpeak.workspace import Workspace

MADE_FROM = Provenance(
    product_version="1", code_hash="c", seed=0, settings={}, as_of=None, methods=[], input_sha256={}, unread_inputs=[]
)


def publish(workspace, text, keep=10):
    pages = ["report/index.html", "report/assets/a.html", "report/static/1/report.css"]
    build = write_files(workspace.scratch / "build", dict.fromkeys(["gridpeak.duckdb", *pages], text))
    releases = Releases(workspace)
    facts = {"input_digests": {}, "backtest_origins": [], "confidential": [], "data_ends_on": "2026-01-01"}
    release = releases.add(build, made_from=MADE_FROM, **facts)
    releases.make_current(release)
    releases.prune(keep)
    return release


def text_of(releases, release):
    with releases.database(release) as file:
        return file.read_text()


def shown(workspace):
    files = (workspace.published_database, workspace.report / "index.html", workspace.report / "assets" / "a.html")
    return {file.read_text() for file in files}


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "inputs").mkdir()
    return Workspace(tmp_path)


def test_retention_spares_named_and_current_releases(workspace):
    releases = Releases(workspace)
    releases.rename(publish(workspace, "one"), "dapr-2026")
    second = publish(workspace, "two")
    for text in ("three", "four", "five"):
        publish(workspace, text)
    releases.make_current(second, is_restored=True)
    releases.prune(2)
    assert [release.number for release in releases.all()] == [1, 2, 4, 5]
    assert shown(workspace) == {"two"}
    assert "*       2" in (listed := gridpeak("releases", workspace.root)) and "'dapr-2026'" in listed
    assert publish(workspace, "six", keep=1).number == 6
    assert "Release 1 is current" in gridpeak("restore", workspace.root, "dapr-2026")
    assert ([release.number for release in releases.all()], shown(workspace)) == ([1, 6], {"one"})


def test_names_are_checked_and_suggested(workspace):
    releases, first, second = Releases(workspace), publish(workspace, "one"), publish(workspace, "two")
    releases.rename(first, "dapr-2026")
    for name, cause in (("dapr-2026", "already named"), ("7", "Start with a letter"), ("../a", "Start with a letter")):
        with pytest.raises(InputError, match=cause):
            releases.rename(second, name)
    with pytest.raises(InputError, match="Did you mean 'dapr-2026'"):
        releases.find("dapr2026")


def test_writing_to_the_published_file_does_not_alter_its_release(workspace):
    release = publish(workspace, "one")
    workspace.published_database.write_text("scribbled on")
    assert text_of(Releases(workspace), release) == "one"
    assert not Releases(workspace).is_in_place(release)


def test_a_damaged_release_is_kept_and_a_later_format_is_refused(workspace):
    releases, first, second = Releases(workspace), publish(workspace, "one"), publish(workspace, "two")
    releases.rename(first, "whole")
    (releases.folder(first) / "gridpeak.duckdb").write_text("")
    assert (publish(workspace, "three", keep=5).number, releases.damaged()) == (3, [1])
    with pytest.raises(GridpeakError, match="damaged"):
        releases.find("1")
    record = releases.folder(second) / "release.json"
    record.write_text(json.dumps(json.loads(record.read_text()) | {"format_version": 99}))
    with pytest.raises(GridpeakError, match="later gridpeak"):
        releases.all()


def test_a_release_that_adds_little_takes_little_room_and_opens_whole(workspace):
    random, releases = np.random.default_rng(0), Releases(workspace)
    texts = [random.bytes(2_000_000).hex()]
    for at in random.integers(3_000_000, size=4):
        texts.append((texts[-1][:at] + "changed" + texts[-1][at + 7 :] + "longer")[: len(texts[0]) + at % 3 - 1])
    for text in texts:
        publish(workspace, text)
    packed = [sum(file.stat().st_size for file in releases.folder(one).glob("gridpeak*")) for one in releases.all()]
    assert max(packed[:-1]) < 300_000 < packed[-1]
    releases.rename(releases.find("2"), "signed")
    releases.make_current(releases.find("3"))
    releases.prune(10)
    assert [text_of(releases, one) for one in releases.all()] == texts and shown(workspace) == {texts[2]}
    assert (releases.folder(releases.find("signed")) / "gridpeak.duckdb").read_text() == texts[1]
    newest = releases.folder(releases.all()[-1]) / "gridpeak.duckdb"
    newest.write_text(texts[-1].upper())
    with pytest.raises(GridpeakError, match="0004 is damaged, or a later release"):
        text_of(releases, releases.find("4"))
    newest.unlink()
    assert releases.damaged() == [4, 5]


def killed():
    os._exit(9)


def disk_full():
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("fault", [killed, disk_full])
def test_a_fault_before_any_one_file_operation_leaves_a_whole_release(workspace, fault, tmp_path_factory):
    publish(workspace, "one")
    publish(workspace, "two")
    for nth in itertools.count():
        copy = Workspace(shutil.copytree(workspace.root, tmp_path_factory.mktemp("copy"), dirs_exist_ok=True))
        if not (child := os.fork()):
            os._exit(publish_until(nth, fault, copy))
        if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 0:
            break
        releases = Releases(copy)
        texts = {release.number: text_of(releases, release) for release in releases.all()}
        assert not releases.damaged() and texts.items() <= {1: "one", 2: "two", 3: "three"}.items()
        assert copy.published_database.read_text() in texts.values()
        assert (copy.report / "index.html").read_text() in ("two", "three")
        if current := releases.current():
            assert shown(copy) == {texts[current.number]}
        publish(copy, "four", keep=1)
        assert (shown(copy), len(releases.all()), list(copy.published.rglob(".*"))) == ({"four"}, 1, [])
    assert nth > 40


def publish_until(nth, fault, workspace):
    """In a process of its own, as an audit hook cannot be removed."""
    operations = itertools.count()

    def count(event, arguments):
        is_write = event != "open" or bool(set(arguments[1] or "") & set("wa+"))
        if event.startswith(("open", "os.re", "os.mk", "os.rm")) and is_write and next(operations) == nth:
            fault()

    sys.addaudithook(count)
    try:
        publish(workspace, "three", keep=2)
    except BaseException:
        return 1
    return 0 if next(operations) <= nth else 1


def test_a_file_that_windows_will_not_replace_leaves_the_last_release_current(workspace, monkeypatch):
    first, replace = publish(workspace, "one"), Path.replace

    def refuse(source, target):
        if target == workspace.published_database:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return replace(source, target)

    with monkeypatch.context() as windows, pytest.raises(WorkspaceBusyError, match="Release 2 is safe"):
        windows.setattr(Path, "replace", refuse)
        windows.setattr("time.sleep", lambda _: None)
        publish(workspace, "two")
    assert (Releases(workspace).current(), shown(workspace)) == (first, {"one"})
    Releases(workspace).make_current(Releases(workspace).find("2"))
    assert shown(workspace) == {"two"}


CLIENT = """
import duckdb, os, sys
connection = duckdb.connect(sys.argv[1])
print()
for statement in sys.stdin:
    connection.execute(statement)
    print()
os._exit(0)
"""


def publish_number(published, number):
    new = published.with_name("new.duckdb")
    with duckdb.connect(new, config={"storage_compatibility_version": "v1.0.0"}) as connection:
        connection.execute(f"create table t as select {number} as x")
    replace_database(new, published)


def numbers_in(published):
    with duckdb.connect(published, read_only=True) as connection:
        return connection.sql("from t").fetchall()


def test_a_client_that_writes_before_or_after_a_release_alters_none_that_follows(tmp_path):
    """It ends without closing, and so leaves its log."""
    publish_number(published := tmp_path / "gridpeak.duckdb", 1)
    command = [sys.executable, "-u", "-c", CLIENT, published]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as client:
        client.stdout.readline()
        for number in (2, 3):
            publish_number(published, number)
            print("insert into t values (7)", file=client.stdin, flush=True)
            client.stdout.readline()
            assert numbers_in(published) == [(number,)]
    assert numbers_in(published) == [(3,)]
    publish_number(published, 4)
    assert (numbers_in(published), list(tmp_path.iterdir()), published.is_symlink()) == ([(4,)], [published], False)
    subprocess.run(command, input=b"insert into t values (7)", check=True)
    assert numbers_in(published) == [(4,), (7,)] and fingerprint(published) is None
    publish_number(published, 5)
    assert numbers_in(published) == [(5,)]


def test_a_pool_sees_a_new_release_once_every_connection_to_the_old_has_closed(tmp_path):
    """As docs/how-to/bi.md says. The connections of one process share the database that the first of them opened."""
    publish_number(published := tmp_path / "gridpeak.duckdb", 1)
    with duckdb.connect(published, read_only=True):
        publish_number(published, 2)
        assert numbers_in(published) == [(1,)]
    assert numbers_in(published) == [(2,)]
