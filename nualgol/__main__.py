import sys

from nualgol.cli.main import main

sys.exit(main())
