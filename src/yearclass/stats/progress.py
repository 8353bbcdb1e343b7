"""Progress of long loops, written to a job's log."""

import sys
from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")


def progress(items: Iterable[Item], what: str) -> Iterable[Item]:
    return tqdm(items, desc=what, file=sys.stdout, mininterval=2, ascii=True, ncols=100)
