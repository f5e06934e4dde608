"""For the processes that gridpeak starts, so that none outlives it, however it ends."""

import os
import threading


def exit_with_parent() -> None:
    """The parent holds the other end of standard input, which the system closes when the parent is gone."""

    def wait(pipe: int) -> None:
        while os.read(pipe, 1):
            pass
        os._exit(1)

    threading.Thread(target=wait, args=(os.dup(0),), daemon=True).start()
    # Our own children must not inherit the pipe: on Windows, a read that is waiting on it would hang their start.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
