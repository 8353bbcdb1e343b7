"""At which life stage is year-class strength set, and by what?

The public Python interface is `yearclass.api`; every other module is internal.
"""

__version__ = "0.1.0"
