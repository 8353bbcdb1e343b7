"""Numba's cache, for jobs that share it or cannot write to it."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from numba import njit, typeof


def cached(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """As `njit` with a cache, or without one if no folder for it can be written."""

    def decorate(function: Callable[..., Any]) -> Any:
        try:
            return njit(cache=True, **options)(function)
        except RuntimeError:
            return njit(**options)(function)

    return decorate


def one_compiler(kernel: Any) -> Callable[..., Any]:
    """The kernel, for calls from Python. One job compiles it while the others wait and then load
    it."""

    @functools.wraps(kernel.py_func)
    def call(*arguments: Any) -> Any:
        if not kernel.signatures:
            with _locked(kernel.stats.cache_path):
                kernel.compile(tuple(map(typeof, arguments)))
        return kernel(*arguments)

    return call


@contextlib.contextmanager
def _locked(folder: str | None) -> Iterator[None]:
    import fcntl

    with contextlib.ExitStack() as stack:
        # Without a cache there is nothing to share, and some file systems have no locks.
        with contextlib.suppress(OSError):
            if folder:
                fcntl.flock(
                    stack.enter_context((Path(folder) / "numba.lock").open("a")), fcntl.LOCK_EX
                )
        yield
