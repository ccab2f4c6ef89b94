"""`python -m ridealong`"""

import sys

from ridealong.cli import main

if __name__ == "__main__":
    sys.exit(main())
