"""`python -m mortlab` is the `mortlab` command."""

import sys

from mortlab.cli import main

if __name__ == "__main__":
    sys.exit(main())
