"""A real Dask cluster that loses every worker."""

import time

import pytest
from servers import dask_cluster

from gridpeak.errors import ClusterError
from gridpeak.execution import workers


def test_work_fails_soon_after_the_last_worker_has_gone(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "WORKERS_RETURN_WITHIN_S", 1)
    with dask_cluster(tmp_path) as (client, processes):
        results = workers.Workers(1, client.scheduler.address).run(time.sleep, [(0,), (600,), (600,)], assets=3)
        next(results)
        for process in processes.values():
            process.kill()
        with pytest.raises(ClusterError, match="has lost every worker"):
            next(results)
        workers._client(client.scheduler.address).close()
