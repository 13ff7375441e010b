"""nualgol as a guest in someone else's process: threads, memory and signals."""

import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import command

import nualgol

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs limits and timers")

SUM = """INTEGER PROCEDURE TOTAL(N)$ VALUE N$ INTEGER N$
BEGIN INTEGER I, S$ FOR I = (1, 1, N) DO S = S + I$ TOTAL = S END"""


def limited_to(kilobytes):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_AS, (kilobytes * 1024,) * 2)


def python(script, **options):
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120, **options
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_threads_wait_their_turn():
    algol, sizes = nualgol.Interpreter(), range(5000, 5024)
    algol.execute(SUM)
    with ThreadPoolExecutor(6) as pool:
        totals = list(pool.map(lambda n: algol.call("TOTAL", n), sizes))
    assert totals == [n * (n + 1) // 2 for n in sizes]


@pytest.mark.parametrize(
    "misuse",
    [
        lambda it: it.evaluate("1"),
        lambda it: it.close(),
        lambda it: it.reset(),
        lambda it: it.__setitem__("I", 2),
    ],
)
def test_a_callback_cannot_call_back_in(misuse):
    algol = nualgol.Interpreter(printer=lambda text: misuse(algol))
    with pytest.raises(RuntimeError, match="inside a callback"):
        algol.execute("INTEGER I$ I = 1$ WRITE(I)")
    assert algol.evaluate("I + 1") == 2


def test_a_callback_can_read_variables():
    seen = []
    algol = nualgol.Interpreter(printer=lambda text: seen.append(algol["I"]))
    algol.execute("INTEGER I$ FOR I = 4, 5 DO WRITE(0)")
    assert seen == [4, 5]


def test_variables_can_be_read_after_closing():
    with nualgol.Interpreter(dialect="report") as algol:
        algol.execute(
            "integer i; array a[1:2]; own integer array b[0:1]; i := b[1] := 7; a[2] := 1"
        )
    assert (algol["i"], algol["a"], algol["b"]) == (7, [0, 1], [0, 7])


@linux_only
def test_the_core_is_given_back_at_once():
    script = """if True:
        import gc, nualgol
        gc.disable()
        kept = []
        for _ in range(10):
            nualgol.run("BEGIN INTEGER I$ FOR I = (1, 1, 9) DO I = I END", engine="native")
            with nualgol.Interpreter() as algol:
                kept.append(algol)
            nualgol.Interpreter(trace_names=True).evaluate("1")
            for faulty in ("BEGIN X END", "BEGIN INTEGER I$ I = 1 // I END"):
                try:
                    nualgol.run(faulty)
                except nualgol.AlgolError as error:
                    kept.append(error)
        print(len(kept))
    """
    assert python(script, preexec_fn=limited_to(2_500_000)) == "30\n"


def test_declaring_an_array_again_reuses_its_space():
    algol = nualgol.Interpreter(core_words=100_000)
    algol.execute("INTEGER ARRAY KEPT(1:2)$ KEPT(2) = 5")
    for size in range(50_000, 95_000, 5000):
        algol.execute(f"INTEGER N$ ARRAY A(1:{size})$ STRING ARRAY S(6: 1:1000)$ A({size}) = 1")
    assert algol["KEPT"] == [0, 5]


@pytest.mark.parametrize("failing", ["A(1:3), B(1:0)", "A(1:3), B(1:200000)"])
def test_a_declaration_that_fails_keeps_the_old_array(failing):
    algol = nualgol.Interpreter(core_words=100_000)
    algol.execute("INTEGER ARRAY A(1:2)$ A(2) = 5")
    with pytest.raises(nualgol.RunError):
        algol.execute(f"ARRAY {failing}")
    algol.execute("INTEGER ARRAY C(1:9)")
    assert algol["A"] == [0, 5]


def test_values_survive_as_their_storage_moves():
    choose, algol, expected = random.Random(1108), nualgol.Interpreter(core_words=20_000), {}
    algol.execute("INTEGER PROCEDURE FIRST(V)$ INTEGER ARRAY V$ FIRST = V(1)")
    for turn in range(150):
        name, size = choose.choice("ABCDE"), choose.randint(1, 300)
        many = ", ".join(f"V{each}" for each in range(size // 4 + 1))
        declaration, values = choose.choice(
            [
                (f"INTEGER ARRAY {name}(1:{size})", {name: [turn] * size}),
                (f"STRING {name}({size}, PART(3))", {name: "X" * (size + 3), "PART": "XXX"}),
                (f"STRING ARRAY {name}(3: 1:{size})", {name: [f"{turn:3}"] * size}),
                (f"INTEGER {name}, {many}", {name: turn}),
            ]
        )
        algol.execute(declaration)
        algol[name] = values[name]
        expected |= values
        assert algol.call("FIRST", [turn, 0]) == turn
        assert {each: algol[each] for each in expected} == expected


@linux_only
@pytest.mark.parametrize("engine", ["auto", "walk"])
def test_endless_recursion_in_little_memory_is_error_12(engine):
    text = "BEGIN INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$ F = F(N + 1) + 1$ WRITE(F(1)) END"
    done = command("-", "--engine", engine, cards=text, preexec_fn=limited_to(750_000))
    assert (done.returncode, done.stderr.split("\n")[0][-34:]) == (
        1,
        "error 12: Memory capacity exceeded",
    )


@linux_only
@pytest.mark.parametrize("engine", ["native", "walk"])
def test_the_exception_of_a_signal_handler_comes_out_as_itself(engine):
    def give_up(number, frame):
        raise TimeoutError("enough")

    def start_the_timer(text):
        signal.setitimer(signal.ITIMER_REAL, 0.1)

    algol = nualgol.Interpreter(engine=engine, printer=start_the_timer)
    usual = signal.signal(signal.SIGALRM, give_up)
    try:
        with pytest.raises(TimeoutError, match="enough"):
            algol.execute("INTEGER I$ WRITE(1)$ L: I = 1 - I$ GO TO L")
    finally:
        signal.signal(signal.SIGALRM, usual)
    assert algol.evaluate("2 + 2") == 4


def test_other_threads_keep_their_guard_against_deep_recursion():
    script = """if True:
        import json, threading, nualgol
        def elsewhere():
            try:
                json.loads("[" * 2_000_000)
            except RecursionError:
                print("guarded")
        def printer(text):
            thread = threading.Thread(target=elsewhere)
            thread.start()
            thread.join()
        deep = "INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$ F = IF N EQL 0 THEN 0 ELSE F(N - 1)"
        nualgol.run(f"BEGIN {deep}$ WRITE(F(20000)) END", printer=printer, engine="walk")
        elsewhere()
    """
    assert python(script) == "guarded\n" * 2
