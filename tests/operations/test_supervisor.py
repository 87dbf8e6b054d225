"""What `serve` and the solve worker do with their children, which are stand-ins here."""

import socket
from unittest.mock import Mock

import pytest

from config import roles, serve


@pytest.mark.parametrize(
    ("command", "exit_status"), [("prepare", 1), ("prepare", 2), ("web", 1), ("web", 2), ("worker", 2)]
)
def test_serve_ends_as_a_child_that_cannot_start_did(monkeypatch, capsys, command, exit_status):
    def child(name, *arguments, **options):
        status = ({"prepare": 0} | {command: exit_status}).get(name)
        return Mock(running=status is None, process=Mock(returncode=status, poll=lambda: status))

    monkeypatch.setattr(serve, "Child", child)
    monkeypatch.setattr(serve, "TICK", 0)
    monkeypatch.setattr(serve, "_answers", lambda port: False)
    monkeypatch.setattr(serve.signal, "signal", Mock())
    with socket.socket() as listener:
        assert serve._run(serve.Supervisor(), listener, None) == exit_status
    assert "is running" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("queue", "precompile", "warm", "compiles"),
    [("solve", "", False, 1), ("solve", "", True, 0), ("solve", "off", False, 0), ("default", "", False, 0)],
)
def test_a_solve_worker_compiles_a_cold_search(monkeypatch, queue, precompile, warm, compiles):
    child, ready = Mock(), Mock()
    monkeypatch.setenv("FAIRSHIFT_PRECOMPILE", precompile)
    monkeypatch.setenv("FAIRSHIFT_SOLVE_NICE", "0")
    monkeypatch.setattr("celery.signals.worker_ready", ready)
    monkeypatch.setattr("apps.engine.search.is_warm", lambda: warm)
    monkeypatch.setattr(roles, "Child", child)
    monkeypatch.setattr(roles, "_celery", Mock())
    roles.worker(queue, None, False)
    for receiver in (one for call in ready.connect.call_args_list for one in call.args):
        receiver(sender=None)
    assert [call.args for call in child.call_args_list] == [("compile",)] * compiles
