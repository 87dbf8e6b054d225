import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from tests.support.processes import ROOT, wait_for

HOLD_A_SOLVER = """
import os, sys
from apps.engine.solve.process import started_early
os.nice(3)
with started_early():
    sys.stdin.read()
"""


@pytest.mark.skipif(not Path("/proc/self/autogroup").exists(), reason="The kernel has no autogroups.")
def test_the_solvers_session_is_as_nice_as_its_worker_and_no_other_session_changes():
    own = Path("/proc/self/autogroup").read_text()
    with subprocess.Popen([sys.executable, "-c", HOLD_A_SOLVER], stdin=subprocess.PIPE, cwd=ROOT) as worker:
        wait_for(psutil.Process(worker.pid).children, "the solver process")
        [solver] = psutil.Process(worker.pid).children()
        group = Path(f"/proc/{solver.pid}/autogroup")
        wait_for(lambda: group.read_text().endswith(f"nice {solver.nice()}\n"), group.read_text)
        assert solver.nice() > 0
    assert Path("/proc/self/autogroup").read_text() == own
