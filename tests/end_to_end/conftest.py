import pytest
from end_to_end.awkward_network import network_files
from helpers import Results, gridpeak, write_files


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return Results(folder, gridpeak("demo", folder))


@pytest.fixture(scope="session")
def network(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("awkward") / "it's [a] {net}work", network_files())
    return Results(folder, gridpeak("run", folder, "--direct"))
