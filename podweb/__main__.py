"""Makes `python -m podweb` the same as the `podweb` command."""

import sys

from podweb.cli import main

if __name__ == "__main__":
    sys.exit(main())
