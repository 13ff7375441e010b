"""The spellings of ALGOL 60 as the Reports define it. They end in the tokens of NU ALGOL."""
