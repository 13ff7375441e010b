import sys

from nualgol.cli import main

sys.exit(main())
