"""The long-running processes. `fairshift serve` and docker-compose.yml both start these."""

import gc
import os
import threading
import warnings
from typing import Any

from config import environment as env
from config.serve import Child


def web(bind: str) -> None:
    from gunicorn.app.base import BaseApplication

    from config.wsgi import application

    # A full collection over all that was imported would halt a process for a tenth of a second.
    gc.freeze()
    gc.set_threshold(20_000)
    options = {
        "bind": bind,
        "workers": env.number("FAIRSHIFT_WEB_PROCESSES", 2),
        "worker_class": "gthread",
        "threads": 4,
        "timeout": 120,
        "graceful_timeout": 3,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Any:
            return application

    Server().run()


def _celery(*arguments: str) -> None:
    import django

    from config.celery import app

    django.setup()
    if not env.flag("FAIRSHIFT_PRODUCTION"):
        warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # `fairshift prepare` has run them.
    app.start(["--quiet", *arguments])


def _schedule_file() -> str:
    return f"--schedule={env.data_dir() / 'schedule'}"


def _compile_in_background(**kwargs: Any) -> None:
    """In a process of its own, whose guard ends it with this one."""
    from apps.engine import search

    if search.is_warm():
        return
    child = Child("compile")

    def reap() -> None:
        child.process.wait()
        child.ask_to_stop()

    threading.Thread(target=reap, name="compile", daemon=True).start()


def worker(queue: str, concurrency: int | None, with_scheduler: bool) -> None:
    from celery.signals import worker_ready

    @worker_ready.connect(weak=False)
    def show_life(sender: Any, **kwargs: Any) -> None:
        """For health checks: the worker's main loop touches a file as long as it turns."""
        sign = env.data_dir() / f"{queue}.alive"
        sign.touch()
        sender.timer.call_repeatedly(15, sign.touch)

    if queue == "solve":
        for name in ("FAIRSHIFT_SOLVE_CORES", "FAIRSHIFT_SOLVE_MEMORY_MB"):
            env.number(name, 1)  # The engine reads these; a bad value must not wait for the first run.
        os.nice(env.number("FAIRSHIFT_SOLVE_NICE", 10, minimum=0))  # Pages come first on a shared machine.
        if env.flag("FAIRSHIFT_PRECOMPILE", True):
            worker_ready.connect(_compile_in_background)
    default = env.number("FAIRSHIFT_SOLVES_AT_ONCE", 1) if queue == "solve" else 2
    # Threads suffice: mail waits on the network, and each solve runs in a process of its own.
    _celery(
        "worker",
        f"--queues={queue}",
        "--pool=threads",
        f"--concurrency={concurrency or default}",
        f"--hostname={queue}-{os.getpid()}@%h",
        "--without-gossip",
        "--without-mingle",
        "--without-heartbeat",
        *(["--beat", _schedule_file()] if with_scheduler else []),
    )


def scheduler() -> None:
    _celery("beat", _schedule_file())


def compile_search() -> None:
    from apps.engine import search
    from apps.engine.rotation import anneal

    os.nice(10)
    search.warm()
    anneal.warm()
