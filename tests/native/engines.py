"""Runs one program on both engines, and counts how often native code needs the evaluator."""

import os
from contextlib import contextmanager
from unittest.mock import patch

from nualgol import RunError, run
from nualgol.diagnostics.render import render
from nualgol.native.border.bridge import Bridge

SEEDS = range(int(os.environ.get("NUALGOL_PROGRAMS", "20")) // 5)


def outcome(program, cards, engine, **options):
    try:
        result = run(program, cards, engine=engine, **{"core_words": 1 << 16, **options})
    except RunError as error:
        return error.output, [*map(render, error.diagnostics)]
    return result.output, [*map(render, result.warnings)]


def check(program, cards="", **options):
    expected = outcome(program, cards, "walk", **options)
    assert expected[0]
    assert outcome(program, cards, "native", **options) == expected, program
    return expected


@contextmanager
def counting_requests():
    """Gives a list with an entry for each request. The clock causes none meanwhile."""
    requests, serve = [], Bridge._serve
    with (
        patch.object(Bridge, "_serve", lambda bridge: (requests.append(1), serve(bridge))[1]),
        patch.object(Bridge, "_keep_ticking", lambda bridge: None),
    ):
        yield requests
