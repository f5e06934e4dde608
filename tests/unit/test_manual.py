"""The manual names only what exists."""

import re

import pytest
import yaml
from compatibility.interface import released
from helpers import REPOSITORY

from gridpeak.settings import Settings

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").rglob("*.md"))]
INTERFACE = released("interface")


def anchors(page):
    titles = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(REPOSITORY).as_posix())
def test_its_links_commands_settings_and_marts_exist(page):
    text = page.read_text("utf-8")
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{path}#{anchor}"
    for command, arguments in re.findall(r"(?m)(?:^|^    |`)gridpeak (\w+) ([^`#\n]*)", text):
        if re.match(r"DIR|-|study|my-network|WORKSPACE|nsw|texas", arguments):
            assert set(re.findall(r"--[\w-]+", arguments)) <= set(INTERFACE[f"command {command}"])
    assert [mart for mart in re.findall(r"\bmarts\.(?!md)(\w+)", text) if f"mart {mart}" not in INTERFACE] == []
    for section, name in re.findall(r"`(schedule|export|resources|monitoring|releases|cleaning)\.(\w+)`", text):
        assert name in INTERFACE[f"settings {section}"]
    for example in re.findall(r"(?s)```yaml\n(.*?)```", text):
        Settings(**yaml.safe_load(example))


def test_the_pages_that_the_code_points_to_exist():
    sources = [file for folder in ("src", "models") for file in (REPOSITORY / folder).rglob("*.[pys][ymq]*")]
    texts = (file.read_text("utf-8") for file in sources if file.suffix != ".pyc")
    named = {path for text in texts for path in re.findall(r"docs/[\w/-]+\.md", text)}
    assert len(named) > 4 and [path for path in named if not (REPOSITORY / path).exists()] == []
