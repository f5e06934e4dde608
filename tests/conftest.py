import os

import pytest
from hypothesis import settings
from servers import postgresql
from threadpoolctl import threadpool_limits

# Two tests run at once, and threads that wait for each other would slow both.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
threadpool_limits(1)

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")

# The tests' flows talk only to the temporary server that they start.
for name in [name for name in os.environ if name.startswith(("PREFECT_", "GRIDPEAK_", "PG"))]:
    del os.environ[name]


@pytest.fixture(scope="session")
def postgres():
    with postgresql() as address:
        yield address
