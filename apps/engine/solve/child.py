"""The solver process: reads one job from standard input and writes its messages to standard output."""

import gc
import os
import signal
import sys
import threading
import traceback
from contextlib import suppress
from functools import partial
from pathlib import Path

from apps.engine.solve.lanes import die_with_parent
from apps.engine.solve.process import Ending, receive, send


def _end_group_when_parent_goes() -> None:
    os.read(0, 1)
    os.killpg(0, signal.SIGKILL)


def _keep_niceness() -> None:
    """Linux may share the processor by session first. This session is new, and would get a full share."""
    with suppress(OSError):
        Path("/proc/self/autogroup").write_text(str(os.nice(0)))


def main() -> None:
    die_with_parent(int(sys.argv[1]))
    _keep_niceness()
    messages = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a library prints must not land among the messages.
    os.register_at_fork(after_in_child=messages.close)
    gc.set_threshold(200_000, 50, 100)  # Building a model makes many objects and no cycles.
    try:
        from apps.engine.solve.work import work

        job = receive(sys.stdin.buffer)
        threading.Thread(target=_end_group_when_parent_goes, daemon=True).start()
        work(job, partial(send, messages))
        send(messages, Ending())
    except (EOFError, BrokenPipeError):
        pass  # The parent has gone.
    except MemoryError:
        send(messages, Ending(failure="The solver ran out of memory."))
    except Exception as error:
        traceback.print_exc()
        send(messages, Ending(failure=f"The solver failed: {error}"))


if __name__ == "__main__":
    main()
