"""Catch options: the short-term forecast that follows from the recruits."""
