"""Prints what `make install` should install on this machine."""

import platform
import tomllib
from pathlib import Path

library, version = platform.libc_ver()
if library == "glibc" and tuple(map(int, version.split(".")[:2])) < (2, 28):
    # Neither stanli nor the pinned versions have wheels here. Older ones do, and CmdStan samples.
    project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = [line for line in project["dependencies"] if not line.startswith("stanli")]
    print("--prefer-binary", *needed, *project["optional-dependencies"]["slurm"], sep="\n")
else:
    print(Path("requirements.txt").read_text(encoding="utf-8"))
