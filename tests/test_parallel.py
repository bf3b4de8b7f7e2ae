"""The same seed gives the same result wherever the work is done."""

import os
import time

import pytest

import frisch
from frisch.parallel import Workers, spread
from tests.support import INDIA, run_json

distributed = pytest.importorskip("distributed")


@pytest.fixture
def cluster():
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as started:
        yield started


def test_local_processes_give_the_result_of_one():
    for work in (
        lambda **where: frisch.risk(INDIA, draws=2000, **where),
        lambda **where: frisch.compare(INDIA, **where),
    ):
        assert work(workers=2).to_dict() == work(workers=1).to_dict()


def test_long_work_leaves_this_process_by_itself(monkeypatch):
    monkeypatch.setattr("frisch.parallel._WORTH_SPREADING", 0.001)
    monkeypatch.setattr("joblib._parallel_backends.cpu_count", lambda: 2)
    first, *later = spread(lambda pause, _: time.sleep(pause) or os.getpid(), 0.01, range(4), Workers())
    assert first == os.getpid() not in later


def test_a_cluster_gives_the_local_result_also_when_it_loses_a_worker(cluster):
    address = cluster.scheduler_address
    assert run_json("compare", INDIA, "--scheduler", address) == run_json("compare", INDIA)
    plan, lost = frisch.read_plan(INDIA, settings={"Startings": "never negative"}), []

    def lose_a_worker(done):
        if not lost:
            lost.append(done)
            cluster.workers[0].process.process.kill()

    on_cluster = frisch.risk(plan, draws=100, scheduler=address, progress=lose_a_worker)
    assert lost[0] < 100
    assert on_cluster.to_dict() == frisch.risk(plan, draws=100, workers=1).to_dict()


def test_what_is_shared_reaches_each_worker_once(cluster):
    def copy_seen(shared, _):
        return os.getpid(), shared.setdefault(os.getpid(), time.monotonic_ns())

    seen = set(spread(copy_seen, {}, range(40), Workers(scheduler=cluster.scheduler_address)))
    assert len(seen) == len({process for process, _ in seen})


def test_a_scheduler_that_has_stopped_is_an_error(monkeypatch):
    monkeypatch.setattr("frisch.parallel._CONNECT_SECONDS", 0.5)
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as stopped:
        address = stopped.scheduler_address
    status, found = run_json("compare", INDIA, "--scheduler", address)
    assert (status, "scheduler's address" in found["findings"][0]["message"]) == (1, True)
