"""Taking turns at work that several jobs would otherwise each do."""

import contextlib
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def locked(path: Path | None) -> Iterator[None]:
    """Where no lock can be had, the work is merely done twice."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError, ImportError):
            import fcntl

            if path:
                fcntl.flock(stack.enter_context(path.open("a")), fcntl.LOCK_EX)
        yield
