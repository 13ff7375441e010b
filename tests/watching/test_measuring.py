import re

import pytest
from support import command

PROGRAM = """begin integer i;
  real procedure sum(k, n, term); value n; integer k, n; real term;
  begin real s; for k := 1 step 1 until n do
    s := s + term;
    sum := s end;
  procedure idle(x);
    print(x);
  if sum(i, 500, i) < 0 then
  begin print(1);
    print(2) end;
  print(sum(i, 0, 1) / 0)
end"""


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_the_counts_are_exact_even_if_the_run_fails(tmp_path, engine):
    (tmp_path / "p.a60").write_text(PROGRAM)
    done = command("p.a60", "--profile", "--coverage", "lcov", "--engine", engine, cwd=tmp_path)
    assert "p.a60: 5 of 8 lines ran; never run: 7, 9-10" in done.stderr
    for row in (r"2 +\S+ +\S+  sum, p.a60:2", r"500 +\S+  p.a60:4: s :=", "500  term of sum"):
        assert re.search(row, done.stderr)
    records = (tmp_path / "lcov").read_text().split()
    assert {"FNDA:2,sum", "FNDA:0,idle", "DA:4,500", "DA:7,0", "LH:5"} <= {*records}
