"""NU ALGOL, the Norwegian University ALGOL 60, on a simulated UNIVAC 1108.

The names in `__all__` are the public interface; see docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nualgol.diagnostics.diagnostic import Diagnostic
    from nualgol.errors import AlgolError, CompileError, Interrupted, RunError
    from nualgol.interpreter import Interpreter, NameUse, Result, run
    from nualgol.recording.replays import Replay, replay
    from nualgol.running.arguments import Algol, Array, Variable
    from nualgol.teaching.comparing import compare

__version__ = "0.1.0"
__all__ = [
    "Algol",
    "AlgolError",
    "Array",
    "CompileError",
    "Diagnostic",
    "Interpreter",
    "Interrupted",
    "NameUse",
    "Replay",
    "Result",
    "RunError",
    "Variable",
    "compare",
    "replay",
    "run",
]


def __getattr__(name: str) -> Any:
    """The language is loaded on first use, so that `nualgol --help` need not wait for it."""
    if name not in __all__:
        raise AttributeError(f"module 'nualgol' has no attribute {name!r}")
    homes = (
        import_module(f"nualgol.{each}")
        for each in (
            "errors",
            "interpreter",
            "running.arguments",
            "recording.replays",
            "teaching.comparing",
        )
    )
    return next(getattr(home, name) for home in homes if hasattr(home, name))


def __dir__() -> list[str]:
    return [*globals(), *__all__]


def load_ipython_extension(shell: Any) -> None:
    from nualgol.notebook import AlgolMagics

    shell.register_magics(AlgolMagics)
