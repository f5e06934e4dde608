"""The rule for the cache's keys: what changes them, and what does not."""

import shutil
from importlib import metadata

import pytest
from helpers import REPOSITORY

from gridpeak.execution import code_version
from gridpeak.execution.cache import cache_key


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    for name in ("src", "flows", "macros", "models", "python_models", "seeds", "tests/dbt"):
        shutil.copytree(REPOSITORY / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file in REPOSITORY.glob("*.yml"):
        shutil.copy(file, folder)
    return folder


@pytest.fixture
def key(checkout, monkeypatch):
    """The key that a new process of the copied checkout would give one result."""
    monkeypatch.setattr(code_version, "PACKAGE_DIR", checkout / "src" / "gridpeak")
    monkeypatch.setattr(code_version, "flows_dir", lambda: checkout / "flows")
    monkeypatch.setattr(code_version, "dbt_project_dir", lambda: checkout)

    def afresh(depends_on="inputs"):
        code_version.code_hash.cache_clear()
        return cache_key(depends_on)

    yield afresh
    code_version.code_hash.cache_clear()


@pytest.mark.parametrize(
    ("pattern", "changes_the_key"),
    [
        ("dbt_project.yml", True),
        ("selectors.yml", True),
        ("profiles.yml", True),
        ("models/**/*.yml", True),
        ("models/**/*.sql", True),
        ("python_models/**/*.yml", True),
        ("python_models/**/*.py", True),
        ("macros/materializations/*.sql", True),
        ("seeds/*.csv", True),
        ("tests/dbt/*.sql", True),
        ("flows/*.py", True),
        ("src/gridpeak/stats/*.py", True),
        ("src/gridpeak/ingest/readers/*.py", True),
        ("src/**/*.css", False),
        ("src/**/*.js", False),
        ("src/**/*.html", False),
    ],
)
def test_the_key_covers_all_code_but_the_reports_design(checkout, key, pattern, changes_the_key):
    before = key()
    with min(checkout.glob(pattern)).open("a") as file:
        file.write("\n")
    assert (key() != before) == changes_the_key


@pytest.mark.parametrize("library", ["numpy", "duckdb", "dbt-core", "holidays", "great-expectations", "tzdata"])
def test_the_key_covers_each_librarys_version(key, monkeypatch, library):
    before, version = key(), metadata.version
    monkeypatch.setattr(metadata, "version", lambda name: "0" if name == library else version(name))
    assert key() != before


def test_the_key_covers_what_the_result_depends_on_and_not_where_the_code_is(key):
    assert key("a") == key("a") != key("b")
    copy = code_version.source_hashes(
        code_version.PACKAGE_DIR, code_version.flows_dir(), code_version.dbt_project_dir()
    )
    assert (
        copy.keys() == code_version.source_hashes(REPOSITORY / "src/gridpeak", REPOSITORY / "flows", REPOSITORY).keys()
    )
