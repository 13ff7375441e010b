"""What is added to the library does not change how an older program is read."""

import shutil

import pytest
from support import ROOT, compile_program

from nualgol.dialects import DIALECTS, environments, released
from nualgol.host import resources


@pytest.fixture
def library(tmp_path, monkeypatch):
    def forget():
        environments.files_of.cache_clear()
        environments.added_since_the_release.cache_clear()

    for folder in ("stdlib", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.setattr(resources, "path", lambda *parts: str(tmp_path.joinpath(*parts)))
    forget()
    yield tmp_path / "stdlib"
    forget()


def dialect_of(text):
    return compile_program(text).parsed.source.dialect.name


def test_a_new_name_does_not_take_a_text_from_another_dialect(library):
    (library / "report/even.alg").write_text("begin procedure even(n); integer n;; end")
    (library / "nu/nlcr.alg").write_text("BEGIN PROCEDURE NLCR$$ END")
    assert dialect_of("begin print(EVEN(3)) end") == "x1"
    assert dialect_of("begin NLCR end") == "x1"
    assert dialect_of("begin even(3) end") == "report"


@pytest.mark.parametrize("folder", sorted({it for d in DIALECTS.values() for it in d.folders}))
def test_every_released_name_is_still_there(folder):
    there = {path.stem for path in (ROOT / "stdlib" / folder).glob("*.alg")}
    assert set(released.names_in(folder)) <= there
