"""The command `compare`."""

import shutil
from argparse import Namespace
from collections.abc import Callable, Iterable

from nualgol.checked.tree import Program
from nualgol.cli import bindings, host_files, status
from nualgol.cli.host_files import HostFileError
from nualgol.compiler.pipeline import Compiled
from nualgol.teaching.comparing import compare_by
from nualgol.values.passing import Passing

_AS_THEY_ARE = ("time_limit", "output_limit", "engine", "trace_names", "warnings_as_errors")


def compare(
    options: Namespace, build: Callable[[Passing], Compiled[Program]], cards: Iterable[str]
) -> int:
    """The status is 0 however the five runs end, since the table shows that."""
    if options.html or options.punch or options.folder:
        raise HostFileError("compare writes no file, so it takes no --html, --punch or --files")
    given = {
        "files": dict(options.file_bindings),
        "drums": dict(options.drum_bindings),
        "tapes": dict(options.tape_bindings),
        "channels": dict(bindings.with_the_environment(options.channels)),
        "core_words": options.core,
        **{each: getattr(options, each) for each in _AS_THEY_ARE},
    }
    try:
        found = compare_by(lambda it: it.run_compiled(build(Passing(it.passing))), cards, given)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        raise HostFileError(str(error)) from None
    host_files.print_now(found.text(shutil.get_terminal_size((160, 0)).columns))
    return status.SUCCESS
