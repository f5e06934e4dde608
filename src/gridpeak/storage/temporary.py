"""Temporary folders."""

from tempfile import TemporaryDirectory


def temporary_folder() -> TemporaryDirectory[str]:
    """Return a folder that is deleted afterwards. On Windows a scanner may still hold a file, which is no failure."""
    return TemporaryDirectory(prefix="gridpeak", ignore_cleanup_errors=True)
