"""At which life stage is year-class strength set, and by what?

The public Python interface is `yearclass.api`; every other module is internal.
"""

__version__ = "1.0.0"

FORMAT = 2
"""Of configs and stored results. `format_1.py` opens the one before."""
