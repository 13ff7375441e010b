"""Reads a replay's page as its viewer does."""

import json
import re

import nualgol

SUM = """BEGIN
  REAL PROCEDURE SUM(K, N, TERM)$ VALUE N$ INTEGER K, N$ REAL TERM$
  BEGIN REAL S$
    FOR K = (1, 1, N) DO S = S + TERM$
    SUM = S
  END$
  INTEGER I$
  WRITE(<<D5.1, A1>>, SUM(I, 2, I * I))
END$
"""
FAR_JUMP = """BEGIN INTEGER N$
  PROCEDURE DIVE(DEPTH, OUT)$ VALUE DEPTH$ INTEGER DEPTH$ LABEL OUT$
    IF DEPTH EQL 2 THEN GO TO OUT ELSE DIVE(DEPTH + 1, OUT)$
  BEGIN REAL X$ X = 1$ DIVE(1, DONE) END$
DONE: N = -12
END$
"""
MARKUP = "</script><img src=x onerror=document.title='broken'><!--<script>"
WITH_MARKUP = f"""begin comment {MARKUP} \N{ROCKET};
  procedure show(s); string s; outstring(1, s);
  show("{MARKUP}")
end
"""


class Page:
    def __init__(self, html):
        data = json.loads(re.search('id="recording">(.*?)</script>', html, re.DOTALL)[1])
        self.data = data
        self.steps, self.boxes, self.output = data["steps"], data["boxes"], data["output"]
        self.sources, self.activities = data["sources"], data["activities"]
        self.sayings = [each["saying"][0].format(*each["saying"][1:]) for each in self.steps]

    def step(self, saying):
        return self.sayings.index(saying)

    def marked(self, step, which="place"):
        source, start, end = self.steps[step][which]
        return self.sources[source]["text"][start:end]

    def live(self, step):
        """The boxes that are open, outermost first."""
        found, at = [], self.steps[step].get("activity")
        while at is not None:
            if "parameter" not in self.activities[at]:
                found.append(self.boxes[self.activities[at]["box"]])
            at = self.activities[at].get("outer")
        return found[::-1]

    def box(self, title):
        return next(each for each in self.boxes if each["title"] == title)

    def title(self, number):
        return None if number is None else self.boxes[number]["title"]

    def actuals(self, title):
        rows = [each for each in self.box(title)["rows"] if "actual" in each]
        return {row["name"]: (row["actual"], self.title(row.get("home"))) for row in rows}

    def values(self, title, step):
        return {
            name: [text for since, text, _ in history if since <= step][-1]
            for name, history in histories(self.box(title), step)
        }


def histories(box, step):
    """Each variable and element of the box, under a name such as A(1,2)."""
    for row in box["rows"]:
        if not row["since"] <= step < row.get("until", step + 1):
            continue
        if "history" in row:
            yield row["name"], row["history"]
        _, heads, columns, elements, _ = row.get("grid", ("", (), (), (), 0))
        for head, line in zip(heads, elements, strict=True):
            for column, history in zip(columns, line, strict=True):
                yield f"{row['name']}({head}{',' * bool(head)}{column})", history


def replayed(text, cards=(), **options):
    return Page(nualgol.replay(text, cards, **options).html)
