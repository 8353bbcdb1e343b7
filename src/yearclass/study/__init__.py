"""A study: its config, the jobs that follow from it, and the state of its results."""
