"""The option --report: how a run ended, as JSON."""

import json
from argparse import Namespace
from collections.abc import Callable

from nualgol.cli import outputs, status
from nualgol.diagnostics.data import report_of
from nualgol.errors import AlgolError


def reported(options: Namespace, perform: Callable[[Namespace], int]) -> int:
    """A program that cannot even be read gets a report too, so that no older one is left."""
    outputs.safeguard_for(options, None)
    options.gathered = []
    result = perform(options)
    outcome = "finished"
    if result != status.SUCCESS:
        has_errors = any(each.is_error for each in options.gathered)
        outcome = AlgolError(options.gathered).outcome if has_errors else "compile-error"
    text = json.dumps(report_of(outcome, options.gathered), indent=2) + "\n"
    outputs.replace_files([(options.outcome_path, "the --report file", text)], options.file)
    return result
