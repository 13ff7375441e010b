from nualgol.cli.main import script

script()
