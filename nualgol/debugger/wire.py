"""The messages of the Debug Adapter Protocol: JSON, each after a header with its length."""

import json
import re
import threading
from collections.abc import Iterator
from contextlib import suppress
from io import RawIOBase
from itertools import count
from typing import Any, BinaryIO

Message = dict[str, Any]

_HEADER = re.compile(rb"(?is).*?Content-Length: *([0-9]+).*?\r\n\r\n")
_BLOCK = 1 << 16


class Wire:
    def __init__(self, source: RawIOBase, sink: BinaryIO) -> None:
        self._source, self._sink = source, sink
        self._numbers = count(1)
        self._sending = threading.Lock()

    def requests(self) -> Iterator[Message]:
        """Until the input ends. Whatever is no request is passed over."""
        held = b""
        while block := self._source.read(_BLOCK):
            held += block
            while (header := _HEADER.match(held)) and len(held) >= (
                end := header.end() + int(header[1])
            ):
                body, held = held[header.end() : end], held[end:]
                with suppress(ValueError):
                    message = json.loads(body)
                    if isinstance(message, dict) and isinstance(message.get("command"), str):
                        yield message

    def event(self, name: str, **body: object) -> None:
        self._send(type="event", event=name, body=body)

    def answer(self, request: Message, body: Message | None = None, refusal: str = "") -> None:
        outcome = (
            {"success": False, "message": refusal}
            if refusal
            else {"success": True, "body": body or {}}
        )
        self._send(
            type="response", request_seq=request.get("seq"), command=request["command"], **outcome
        )

    def _send(self, **message: object) -> None:
        with self._sending:
            data = json.dumps({"seq": next(self._numbers), **message}).encode()
            self._sink.write(b"Content-Length: %d\r\n\r\n%s" % (len(data), data))
            self._sink.flush()
