"""Times the language server, from a change in a 1,000-line program to its diagnostics."""

import asyncio
import statistics
import sys
import time

from lsprotocol import types
from pygls.lsp.client import LanguageClient

_URI = "untitled:long.alg"
_CHANGES = 15
_PROCEDURE = """\
  real procedure p#(a, n, x);
    value n; array a; integer n; real x;
  begin
    integer k; real s;
    s := 0;
    for k := 1 step 1 until n do
      if a[k] > x then s := s + a[k] * (x - k) else s := s - sqrt(abs(x));
    p# := s / n
  end;

"""
_BODY = "".join(_PROCEDURE.replace("#", str(number)) for number in range(100))
_REPORT = f"begin\n{_BODY}  array v[1:9];\n  @print(p7(v, 9, 0.5))\nend\n"
_IN_NU = {":=": "=", ";": "$", ">": "GTR", "[": "(", "]": ")", "PRINT": "WRITE"}


def in_nu_algol(text: str) -> str:
    text = text.upper()
    for sign, own in _IN_NU.items():
        text = text.replace(sign, own)
    return text


async def main() -> None:
    client, answers = LanguageClient("benchmark", "1"), asyncio.Queue[object]()
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda it: answers.put_nowait(it))
    await client.start_io(sys.executable, "-m", "nualgol", "lsp")
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
    item = types.TextDocumentItem(_URI, "nualgol", 0, "begin end")
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    await answers.get()
    for dialect, program in {"report": _REPORT, "nu": in_nu_algol(_REPORT)}.items():
        for state, typed in {"sound": "", "undeclared": "q; ", "half-typed": "v( + "}.items():
            seconds = []
            for version in range(_CHANGES):
                text = program.replace("@", typed + " " * version)
                change = types.TextDocumentContentChangeWholeDocument(text)
                document = types.VersionedTextDocumentIdentifier(version, _URI)
                start = time.perf_counter()
                client.text_document_did_change(
                    types.DidChangeTextDocumentParams(document, [change])
                )
                await answers.get()
                seconds.append(time.perf_counter() - start)
            print(f"{dialect:7}{state:11} median {statistics.median(seconds):.3f} s")
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()


if __name__ == "__main__":
    asyncio.run(main())
