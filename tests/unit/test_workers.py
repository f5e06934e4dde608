import os
import time
from concurrent.futures.process import BrokenProcessPool

import pytest
from servers import free_port

from gridpeak.errors import ClusterError
from gridpeak.execution import workers
from gridpeak.execution.workers import Workers


def test_results_keep_their_order_and_a_long_job_does_not_hold_up_the_rest():
    done = []

    def job(number):
        while number == 0 and len(done) < 20:  # ends only once far more than a pool's worth of later jobs have
            time.sleep(0.001)
        done.append(number)
        return number

    assert list(Workers(2).run_in_threads(job, ((number,) for number in range(30)))) == list(range(30))


def test_workers_use_one_blas_thread_and_a_dead_one_is_an_error_not_a_hang(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    try:
        assert list(Workers(2).run(os.getenv, [("OPENBLAS_NUM_THREADS",)], assets=100)) == ["1"]
        with pytest.raises(BrokenProcessPool):
            list(Workers(2).run(os._exit, [(1,)], assets=100))
    finally:
        workers._local_pool.cache_clear()


def test_a_scheduler_that_does_not_answer_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_WITHIN_S", 0.5)
    with pytest.raises(ClusterError, match="is not answering"):
        Workers(2, f"tcp://127.0.0.1:{free_port()}").check(tmp_path)


def test_no_more_processes_are_started_than_windows_can_wait_on(monkeypatch):
    monkeypatch.setattr(workers.sys, "platform", "win32")
    monkeypatch.setattr(workers, "ProcessPoolExecutor", lambda processes, *_: processes)
    assert [workers._local_pool.__wrapped__(cores) for cores in (8, 128)] == [8, 61]
