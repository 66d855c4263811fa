"""``python -m ssakit``."""

import sys

from ssakit.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
