"""Makes sure that no process that gridpeak starts outlives it."""

import os
import threading


def exit_with_parent() -> None:
    """Exit when standard input closes, which the system does when the parent is gone."""

    def wait(pipe: int) -> None:
        while os.read(pipe, 1):
            pass
        os._exit(1)

    threading.Thread(target=wait, args=(os.dup(0),), daemon=True).start()
    # Our own children must not inherit the pipe: on Windows, a read that is waiting on it would hang their start.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
