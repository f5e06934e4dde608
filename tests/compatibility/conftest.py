import shutil
import tarfile

import pytest
from compatibility.write_format_1 import ARCHIVE


@pytest.fixture(scope="session")
def format_1(tmp_path_factory):
    """The workspace as it was released. Tests only read it, and run their commands on a copy."""
    folder = tmp_path_factory.mktemp("format_1")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def workspace(format_1, tmp_path_factory):
    return shutil.copytree(format_1, tmp_path_factory.mktemp("copy") / "workspace")
