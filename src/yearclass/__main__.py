"""`python -m yearclass`, which a debugger can start."""

import sys

from yearclass.cli import main

sys.exit(main())
