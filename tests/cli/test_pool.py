import os
import time
from functools import partial
from pathlib import Path

from ifcmason import ModelError
from ifcmason.cli import pool
from ifcmason.cli.pool import Job, run_jobs


def answers(*runs, **options):
    jobs = [Job([Path(f"{index}.ifc")], run) for index, run in enumerate(runs)]
    return [answer for _, answer in sorted(run_jobs(jobs, **options))]


def test_a_crash_or_a_bug_costs_one_job():
    crash, bug, sound = answers(partial(os._exit, 139), partial(int, "x"), partial(int, "7"), processes=1)
    assert isinstance(crash, ModelError)
    assert "0.ifc: the check crashed" in str(crash)
    assert "1.ifc: ifcmason failed (ValueError" in str(bug)
    assert sound == 7


def test_a_hang_costs_one_job():
    hang, sound = answers(partial(time.sleep, 600), partial(int, "7"), processes=1, time_limit=3)
    assert "0.ifc: stopped after 3 s" in str(hang)
    assert sound == 7


def test_a_child_is_reused_and_then_replaced(monkeypatch):
    monkeypatch.setattr(pool, "_MOST_JOBS", 2)
    first, second, third = answers(os.getpid, os.getpid, os.getpid, processes=1)
    assert os.getpid() != first == second != third
