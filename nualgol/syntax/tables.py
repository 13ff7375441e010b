"""Keeps the parser's LALR tables in a file, since building them takes a third of a short run.

The file holds the grammar that it was made from, and is used only if that is still the grammar.
`python -m nualgol.syntax.tables` makes it again.
"""

import json
import os
from contextlib import suppress
from typing import Any, NamedTuple

from sly.yacc import LRTable

PATH = os.path.join(os.path.dirname(__file__), "tables.json")


class Tables(NamedTuple):
    """By state, under the names that SLY's parser looks for."""

    lr_action: list[dict[str, int]]
    lr_goto: list[dict[str, int]]
    defaulted_states: dict[int, int]


def described(grammar: Any) -> list[str]:
    """All that the tables depend on."""
    rules = [f"{it.name}: {' '.join(it.prod)} {it.prec}" for it in grammar.Productions]
    return rules + [f"{token} {level}" for token, level in sorted(grammar.Precedence.items())]


def lr_table(grammar: Any) -> Any:
    for rule in grammar.Productions:
        rule.lr0_added = 0  # SLY leaves marks that would spoil a second table
    return LRTable(grammar)


def built(grammar: Any) -> Tables:
    table = lr_table(grammar)
    return Tables([*table.lr_action.values()], [*table.lr_goto.values()], table.defaulted_states)


def stored(grammar: Any, path: str = PATH) -> Tables | None:
    """None if the file is missing or damaged, or belongs to another grammar."""
    with suppress(OSError, ValueError, LookupError, TypeError), open(path, "rb") as file:
        kept = json.load(file)
        if kept["grammar"] == described(grammar):
            actions, gotos = ([kept["rows"][at] for at in kept[it]] for it in ("actions", "gotos"))
            return Tables(actions, gotos, dict(kept["defaults"]))
    return None


def _store(grammar: Any) -> None:
    """Many states have the same row, which is kept once."""
    tables, rows = built(grammar), dict[str, int]()

    def numbered(table: list[dict[str, int]]) -> list[int]:
        texts = (json.dumps(row, sort_keys=True, separators=(",", ":")) for row in table)
        return [rows.setdefault(text, len(rows)) for text in texts]

    parts = {
        "grammar": json.dumps(described(grammar), indent=0),
        "actions": json.dumps(numbered(tables.lr_action)),
        "gotos": json.dumps(numbered(tables.lr_goto)),
        "defaults": json.dumps([*tables.defaulted_states.items()]),
        "rows": "[\n" + ",\n".join(rows) + "\n]",
    }
    with open(PATH, "w", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(f'"{key}": {text}' for key, text in parts.items()) + "\n}\n")


if __name__ == "__main__":
    from nualgol.syntax.parser import NuParser

    _store(NuParser._grammar)
