"""Lets Snakemake's scheduler look for work seldom, without delaying the end of a run.

Its rate limit leaves a repeating timer for every finished job. At the default of one second these
take a quarter of a core, so the profile sets a longer span, and Python would wait that out at exit.
"""

import threading


def cancel_timers_at_exit() -> None:
    threading.Thread(target=_cancel_when_done, daemon=True).start()


def _cancel_when_done() -> None:
    threading.main_thread().join()
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()
