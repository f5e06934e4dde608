"""The report's design is no part of any cache key, and a change to it must still be published."""

import shutil

import pytest
from helpers import gridpeak

from gridpeak.publish.report.site import site_version

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("awkward")]


def test_pages_of_an_earlier_design_are_written_again_without_a_build(network, tmp_path):
    shutil.copytree(network.workspace, tmp_path, dirs_exist_ok=True)
    published = tmp_path / "published" / "report" / "index.html"
    released = tmp_path / "published" / "releases" / "0001" / "report" / "index.html"
    current = published.read_text("utf-8")
    earlier = current.replace(site_version(), "earlier")
    for page in (published, released):
        page.write_text(earlier, "utf-8")
    assert "unchanged, so nothing was built" in gridpeak("run", tmp_path, "--direct")
    assert (published.read_text("utf-8"), released.read_text("utf-8")) == (current, earlier)
    assert "Publishing" not in gridpeak("run", tmp_path, "--direct")
