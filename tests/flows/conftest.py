import pytest
from helpers import Results, gridpeak


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return Results(folder, gridpeak("demo", folder))
