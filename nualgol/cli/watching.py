"""The options that watch a run: the debugger, the replay, the profile and the coverage."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from nualgol.cli import reporting
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Source
from nualgol.errors import RunError
from nualgol.interpreter import Interpreter
from nualgol.linking.building import Builder
from nualgol.watching.coverage import Coverage
from nualgol.watching.profile import Profile
from nualgol.watching.tracker import Tracker
from univac1108.paper import Write


@contextmanager
def watching(
    options: Namespace,
    interpreter: Interpreter,
    main: Source,
    builder: Builder,
    writers: Mapping[str, Write],
) -> Iterator[None]:
    """Watch what runs within, and give the results however it ends."""
    counts_all = bool(options.profile or options.coverage)
    with ExitStack() as watchers:
        if options.command == "debug":
            tracker = watchers.enter_context(_debugging(options, interpreter, counts_all))
        elif options.replay:
            recording = _recording(
                options, interpreter, main, builder, writers["replay"], counts_all
            )
            tracker = watchers.enter_context(recording)
        else:
            tracker = Tracker(interpreter.session.runtime, counts_all=True)
            watchers.enter_context(tracker.watching())
        if options.coverage:
            watchers.callback(_report_coverage, tracker, writers["coverage"])
        if options.profile:
            profile = Profile(tracker)
            watchers.callback(_report_profile, profile)
            watchers.enter_context(profile.sampling())
        yield


def _report_profile(profile: Profile) -> None:
    for line in profile.lines():
        reporting.say(line)


def _report_coverage(tracker: Tracker, write: Write) -> None:
    coverage = Coverage(tracker)
    write(coverage.as_lcov())
    for line in coverage.summary():
        reporting.say(line)


@contextmanager
def _recording(
    options: Namespace,
    interpreter: Interpreter,
    main: Source,
    builder: Builder,
    write: Write,
    counts_all: bool,
) -> Iterator[Tracker]:
    from nualgol.recording.model import Part
    from nualgol.recording.replays import replaying

    part, probes = Part(options.replay_from, options.replay_last), None
    try:
        with replaying(
            interpreter, main.name, write, builder, part=part, counts_all=counts_all
        ) as probes:
            yield probes
    finally:
        if probes and (limit := probes.recorder.limit_reached):
            advice = "--replay-from and --replay-last choose another part"
            reporting.say(f"{options.replay}: the recording stops after {limit}; {advice}")
        elif probes and probes.awaited_line:
            reporting.say(f"{options.replay}: the run never reached line {probes.awaited_line}")


@contextmanager
def _debugging(options: Namespace, interpreter: Interpreter, counts_all: bool) -> Iterator[Tracker]:
    """An error that has been shown at its stop is not shown again."""
    from nualgol.debugger.debugger import Debugger

    limit, interpreter.time_limit = interpreter.time_limit, None
    debugger = Debugger(interpreter.session.runtime, options.on_stop, limit, counts_all=counts_all)

    def is_news(found: Diagnostic) -> bool:
        is_the_leaving = debugger.has_quit and found.kind is Run.INTERRUPTED
        return not is_the_leaving and found != debugger.shown_error

    try:
        with debugger.watching():
            yield debugger
    except RunError as error:
        error.diagnostics = (*filter(is_news, error.diagnostics),)
        if not debugger.has_quit or any(each.is_error for each in error.diagnostics):
            raise
        reporting.show(error.diagnostics, options)
        raise LeftEarly from None


class LeftEarly(Exception):
    """The debugger's user has quit."""
