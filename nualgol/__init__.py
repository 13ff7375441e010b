"""NU ALGOL, the Norwegian University ALGOL 60, on a simulated UNIVAC 1108."""

__version__ = "0.1.0"
