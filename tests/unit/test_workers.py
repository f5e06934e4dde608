import os
import time
from concurrent.futures.process import BrokenProcessPool

import psutil
import pytest
from servers import free_port

from gridpeak.errors import ClusterError
from gridpeak.execution import local_pool, workers
from gridpeak.execution.local_pool import LocalPool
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
    monkeypatch.setattr(workers, "LOCAL_POOL", LocalPool())
    assert list(Workers(2).run(os.getenv, [("OPENBLAS_NUM_THREADS",)], assets=100)) == ["1"]
    with pytest.raises(BrokenProcessPool):
        list(Workers(2).run(os._exit, [(1,)], assets=100))


def test_a_scheduler_that_does_not_answer_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_WITHIN_S", 0.5)
    with pytest.raises(ClusterError, match="is not answering"):
        Workers(2, f"tcp://127.0.0.1:{free_port()}").check(tmp_path)


def test_no_more_processes_are_started_than_windows_can_wait_on(monkeypatch):
    monkeypatch.setattr(local_pool.sys, "platform", "win32")
    monkeypatch.setattr(local_pool, "ProcessPoolExecutor", lambda processes, *_: processes)
    with LocalPool().borrowed(8) as few, LocalPool().borrowed(128) as many:
        assert (few, many) == (8, 61)


@pytest.mark.parametrize(("worth_restarting_s", "is_restarted"), [(0, True), (3600, False)])
def test_workers_are_ended_only_when_idle_and_after_long_work(worth_restarting_s, is_restarted):
    pool = LocalPool(worth_restarting_s)
    with pool.borrowed(1) as first:
        worker = first.submit(os.getpid).result()
        pool.give_back_memory()
        assert first.submit(os.getpid).result() == worker
    pool.give_back_memory()
    assert psutil.pid_exists(worker) != is_restarted
    with pool.borrowed(1) as second, second:
        assert (second.submit(os.getpid).result() != worker) == is_restarted
