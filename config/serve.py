"""`fairshift serve`: a supervisor for the web server and the workers.

It does no slow work of its own, not even migrations, so it answers a signal at any moment.
"""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import IO

from config import environment as env

HOST = "127.0.0.1"
GRACE = 6  # Seconds in which a worker can save its best roster before it is killed.
TICK = 0.1
RESTART_PAUSE = 2  # Seconds between two starts of a process that keeps ending.
REFUSED = 2  # The exit status for a bad setting, which no restart would mend.


class Child:
    """One `fairshift` subcommand, under a guard, in a process group of its own."""

    def __init__(self, *arguments: str, fds: tuple[int, ...] = (), output: IO[str] | None = None) -> None:
        self.arguments, self.fds, self.output = arguments, fds, output
        self.start()

    def start(self) -> None:
        guard = [sys.executable, "-I", "-S", str(env.PACKAGE_DIR / "guard.py"), str(GRACE)]
        environment = dict(os.environ)
        if env.IN_CHECKOUT:
            paths = [str(env.ASSET_DIR), env.text("PYTHONPATH")]
            environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
        self.process = subprocess.Popen(
            [*guard, sys.executable, "-P", "-m", "config.cli", *self.arguments],
            stdin=subprocess.PIPE,
            stdout=self.output,
            env=environment,
            pass_fds=self.fds,
            start_new_session=True,
        )
        self.started = time.monotonic()

    @property
    def running(self) -> bool:
        return self.process.poll() is None

    def ask_to_stop(self) -> None:
        assert self.process.stdin
        self.process.stdin.close()

    def kill(self) -> None:
        self.ask_to_stop()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)


class Supervisor:
    def __init__(self) -> None:
        self.children: list[Child] = []
        self.signals = 0
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, self._count_signal)

    def _count_signal(self, *_: object) -> None:
        self.signals += 1

    def wait(self) -> bool:
        """Pause briefly. False once the user has asked to stop, or a child has refused a setting."""
        time.sleep(TICK)
        return not (self.signals or self.refused)

    @property
    def refused(self) -> bool:
        return any(child.process.poll() == REFUSED for child in self.children)

    def status(self) -> int:
        """To exit with, when there is nothing more to wait for."""
        return 0 if self.signals else REFUSED if self.refused else 1

    def prepare(self, demo: str | None) -> str | None:
        """What `fairshift prepare` printed, or None if it failed or was interrupted."""
        with tempfile.TemporaryFile("w+") as output:
            child = Child("prepare", *(["--demo", demo] if demo else []), output=output)
            self.children = [child]
            while child.running:
                if not self.wait():
                    return None
            if child.process.returncode:
                return None
            self.children = []
            child.kill()
            output.seek(0)
            return output.read()

    def restart_the_dead(self) -> None:
        for child in self.children:
            if (
                child.process.poll() not in (None, REFUSED)
                and time.monotonic() > child.started + RESTART_PAUSE
            ):
                print(f"`fairshift {' '.join(child.arguments)}` ended; starting it again.", file=sys.stderr)
                child.kill()
                child.start()

    def stop(self) -> None:
        for child in self.children:
            child.ask_to_stop()
        deadline = time.monotonic() + GRACE + 1
        while any(child.running for child in self.children) and time.monotonic() < deadline:
            time.sleep(TICK)
        for child in self.children:
            child.kill()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port), backlog=1024)
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise env.SettingError(
            f"Cannot listen on port {port}: {cause}. Choose another with --port."
        ) from None


def _answers(port: int) -> bool:
    connection = HTTPConnection(HOST, port, timeout=1)
    try:
        connection.request("GET", "/healthz")
        return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()


def _run(supervisor: Supervisor, listener: socket.socket, demo: str | None) -> int:
    print(f"Preparing the data in {env.data_dir()} ...", file=sys.stderr, flush=True)
    sign_ins = supervisor.prepare(demo)
    if sign_ins is None:
        return supervisor.status()
    supervisor.children.append(Child("web", "--bind", f"fd://{listener.fileno()}", fds=(listener.fileno(),)))
    supervisor.children.append(Child("worker", "solve"))
    supervisor.children.append(Child("worker", "default", "--scheduler"))
    while supervisor.wait() and not _answers(listener.getsockname()[1]):
        if not supervisor.children[0].running:
            return supervisor.status()
    if not (supervisor.signals or supervisor.refused):
        address = os.environ["FAIRSHIFT_BASE_URL"]
        print(f"\nFairshift is running at {address}\n\n{sign_ins}Press Ctrl-C to stop.", flush=True)
    while supervisor.wait():
        supervisor.restart_the_dead()
    return supervisor.status()


def serve(port: int, data_dir: Path | None, demo: str | None) -> int:
    supervisor = Supervisor()
    if data_dir:
        os.environ["FAIRSHIFT_DATA_DIR"] = str(data_dir.expanduser().resolve())
    with ExitStack() as held:
        held.enter_context(env.sole_use_of_data_dir())
        listener = held.enter_context(_listen(port))
        held.callback(supervisor.stop)
        own_address = f"http://{HOST}:{listener.getsockname()[1]}"
        os.environ["FAIRSHIFT_BASE_URL"] = env.text("FAIRSHIFT_BASE_URL", own_address)
        return _run(supervisor, listener, demo)
