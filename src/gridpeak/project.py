"""Where the dbt project and the flows are."""

from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent


def dbt_project_dir() -> Path:
    """Return the copy of the dbt project inside the installed wheel, or else the checkout."""
    carried = PACKAGE_DIR / "dbt_project"
    return carried if carried.is_dir() else PACKAGE_DIR.parents[1]


def flows_dir() -> Path:
    """Return the copy of flows/ inside the installed wheel, or else the checkout's."""
    return (PACKAGE_DIR if dbt_project_dir().parent == PACKAGE_DIR else dbt_project_dir()) / "flows"
