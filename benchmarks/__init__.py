"""Speed as a ratio to a peer in the same run, on one core each. See docs/benchmarks.md."""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
