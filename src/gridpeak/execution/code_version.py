"""Identifies the code that results come from, so that results of other code are never reused."""

import re
import sys
from functools import cache
from importlib import metadata
from pathlib import Path

from gridpeak.project import PACKAGE_DIR, dbt_project_dir, flows_dir
from gridpeak.storage.hashing import file_sha256, value_sha256

_DBT_FILES = ("dbt_project.yml", "profiles.yml", "selectors.yml")
_DBT_FOLDERS = ("macros", "models", "python_models", "seeds", "tests/dbt")
_SUFFIXES = (".py", ".sql", ".yml", ".yaml", ".md", ".csv")
"""The report's CSS, scripts and templates are left out, as they change no result. dbt reads descriptions from .md."""


@cache
def code_hash() -> str:
    """Return a hash of gridpeak's Python, its dbt project, and the versions of Python and of its libraries."""
    return value_sha256((source_hashes(PACKAGE_DIR, flows_dir(), dbt_project_dir()), library_versions()))[:16]


def source_hashes(package: Path, flows: Path, dbt_project: Path) -> dict[str, str]:
    """Return each source file's hash, under a name that is the same in a checkout and in an installed wheel."""
    carried = (package / "flows", package / "dbt_project")
    own = [file for file in _sources(package) if not any(map(file.is_relative_to, carried))]
    dbt = [dbt_project / name for name in _DBT_FILES]
    dbt += [file for name in _DBT_FOLDERS for file in _sources(dbt_project / name)]
    parts = (("package", package, own), ("flows", flows, _sources(flows)), ("dbt", dbt_project, dbt))
    return {
        f"{part}/{file.relative_to(root).as_posix()}": file_sha256(file)
        for part, root, files in parts
        for file in files
    }


def library_versions() -> dict[str, str]:
    """Return the version of Python, and of each library that gridpeak requires."""
    required = (line for line in metadata.requires("gridpeak") or () if ";" not in line)  # an extra has a marker
    names = sorted(re.split(r"[^\w.-]", line)[0] for line in required)
    return {"python": f"{sys.version_info.major}.{sys.version_info.minor}"} | {name: _version(name) for name in names}


def _sources(folder: Path) -> list[Path]:
    return sorted((file for file in folder.rglob("*.*") if file.suffix in _SUFFIXES), key=Path.as_posix)


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "absent"
