"""From the config's description of a series to its values."""
