"""The batches of `decide` in other processes and on a Dask cluster on loopback. No case is lost or doubled."""

import csv
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from itertools import islice

import pytest
from bench import caseload
from paribus import EngineError, KnowledgeBase
from paribus._decide import processes

SIZE = 600


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    caseload.write(SIZE, path := tmp_path_factory.mktemp("caseload"))
    return path


@pytest.fixture
def decide(folder, monkeypatch):
    monkeypatch.setattr("paribus._decide.run._LARGEST_BATCH", 20)
    with KnowledgeBase.from_files(folder / "support.lp") as kb:
        data = [folder / "people.csv", folder / "payslips.csv"]
        yield lambda **how: kb.decide("award(P,X)", data=data, by="person", **how)


def check(folder, found):
    """`found` has the key and the award, or None, for each case."""
    awards = dict(csv.reader((folder / "awards.csv").read_text().splitlines()))
    people = [f"p{number}" for number in range(1, SIZE + 1)]
    assert found == [(person, Decimal(awards[person]) if person in awards else None) for person in people]


def awards(decisions):
    return [(one.case, None if one.answer == "none" else one.values[0]["X"]) for one in decisions]


@pytest.fixture
def started(monkeypatch):
    """The worker processes, as they start."""
    workers, start = [], processes._Worker.__init__

    def noting(worker):
        start(worker)
        workers.append(worker.process)

    monkeypatch.setattr(processes._Worker, "__init__", noting)
    return workers


def test_a_process_that_is_killed_is_replaced(folder, decide, started):
    run = decide(jobs=2)
    first = awards(islice(run, 30))
    started[0].kill()
    check(folder, first + awards(run))
    assert len(started) == 3 and all(process.poll() is not None for process in started)


def test_closing_a_run_ends_its_processes(decide, started):
    next(run := decide(jobs=2))
    run.close()
    assert [process.poll() for process in started] == [-signal.SIGKILL] * 2


def test_processes_that_keep_dying_are_an_error(decide, monkeypatch):
    monkeypatch.setattr(processes, "_START", "pass")
    with pytest.raises(EngineError, match="died"):
        list(decide(jobs=2))


def test_any_executor(folder, decide):
    with ThreadPoolExecutor(3) as executor:
        check(folder, awards(decide(executor=executor)))


@pytest.fixture(scope="module")
def client():
    from distributed import Client, LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    quiet = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}, "silence_logs": 50}
    with LocalCluster(**options, **quiet) as cluster, Client(cluster, set_as_default=False) as connected:
        yield connected


def test_a_cluster_from_the_command_line(folder, client, paribus):
    data = ["--data", str(folder / "people.csv"), "--data", str(folder / "payslips.csv"), "--by", "person"]
    done = paribus(
        "decide", str(folder / "support.lp"), *data, "-q", "award(_,X)", "--scheduler", client.scheduler.address
    )
    check(folder, [(row[0], Decimal(row[2]) if row[2] else None) for row in csv.reader(done.stdout.splitlines()[1:])])
    assert any(client.run(lambda: "paribus._decide.batches" in __import__("sys").modules).values())


def test_a_cluster_that_loses_a_worker(folder, client, decide):
    run = decide(executor=client)
    first = awards(islice(run, 30))
    busiest = max(client.has_what().items(), key=lambda item: len(item[1]))[0]
    os.kill(client.run(os.getpid)[busiest], signal.SIGKILL)
    check(folder, first + awards(run))
