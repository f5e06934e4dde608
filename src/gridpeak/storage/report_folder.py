"""Puts a finished set of report pages in place."""

import shutil
from pathlib import Path

from gridpeak.storage import atomic_write

STAND_IN = '<meta name="gridpeak" content="absent">'
"""Marks a page that stands in for one that another flow writes."""


def install_site(folder: Path, target: Path) -> None:
    """Each part is copied beside its place and then renamed, so that no page is ever half written."""
    for static in (folder / "static").iterdir():
        if not (target / "static" / static.name).exists():
            _swap_in(static, target / "static" / static.name)
    for entry in sorted(folder.iterdir(), key=Path.is_file):
        is_stand_in = entry.is_file() and STAND_IN in entry.read_text("utf-8")
        if entry.name != "static" and not (is_stand_in and (target / entry.name).exists()):
            _swap_in(entry, target / entry.name)


def _swap_in(source: Path, target: Path) -> None:
    new, old = atomic_write.aside(target), target.with_name(f".{target.name}.old")
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_file():
        shutil.copyfile(source, new)
    else:
        for leftover in (new, old):
            shutil.rmtree(leftover, ignore_errors=True)
        shutil.copytree(source, new)
        if target.exists():
            atomic_write.move_into_place(target, old)
    atomic_write.move_into_place(new, target)
    shutil.rmtree(old, ignore_errors=True)
