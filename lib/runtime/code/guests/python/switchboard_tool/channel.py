"""Lines of JSON to and from the server, on descriptors of their own so that no print can disturb them."""

from __future__ import annotations

import datetime
import enum
import io
import json
import os
import re
import threading
from typing import Any

Message = dict[str, Any]

FROM_SERVER = 3
TO_SERVER = 4
MAY_NOT_FIT = re.compile(r"NaN|Infinity|\d{16}")


class Channel:
    def __init__(self) -> None:
        self._incoming = os.fdopen(FROM_SERVER, "rb")
        self._outgoing = os.fdopen(TO_SERVER, "wb")
        self._sending = threading.Lock()
        self._asking = threading.Lock()
        self._last_ask = 0

    def send(self, message: Message) -> None:
        line = _dumps(message).encode() + b"\n"
        with self._sending:
            self._outgoing.write(line)
            self._outgoing.flush()

    def receive(self) -> Message:
        line = self._incoming.readline()
        if not line:
            os._exit(0)
        message: Message = json.loads(line)
        return message

    def ask(self, call: int, method: str, arguments: Message) -> Message:
        """Waits for the server's answer. Threads take turns."""
        with self._asking:
            self._last_ask += 1
            self.send({"type": "ask", "call": call, "id": self._last_ask, "method": method, "input": arguments})
            return self.receive()


class LogStream(io.TextIOBase):
    """Stands in for stdout and stderr."""

    encoding = "utf-8"
    LONGEST_HELD = 65_536

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._held = ""

    def write(self, text: str) -> int:
        self._held += text
        if text.endswith("\n") or len(self._held) > self.LONGEST_HELD:
            self.flush()
        return len(text)

    def flush(self) -> None:
        text, self._held = self._held, ""
        if text:
            self._channel.send({"type": "log", "text": text.removesuffix("\n")})


def _dumps(message: Message) -> str:
    text = json.dumps(message, default=_as_json)
    if not MAY_NOT_FIT.search(text):
        return text
    # As from JavaScript, NaN and infinity become null, and a whole number that the server would round becomes text.
    return json.dumps(json.loads(text, parse_constant=lambda _: None, parse_int=_exactly))


def _exactly(digits: str) -> int | str:
    return int(digits) if abs(int(digits)) < 2**53 else digits


def _as_json(value: Any) -> Any:
    """The values that handlers commonly return, and that JSON lacks."""
    # Imported here, because every start would otherwise pay for them.
    import dataclasses
    import decimal
    import uuid

    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (decimal.Decimal, uuid.UUID, os.PathLike)):
        return str(value)
    if isinstance(value, enum.Enum):
        return value.value
    if isinstance(value, (set, frozenset)):
        return list(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return dataclasses.asdict(value)
    for method in ("model_dump", "tolist"):  # Pydantic's and NumPy's.
        if hasattr(value, method):
            return getattr(value, method)()
    if hasattr(value, "__await__"):
        raise TypeError("the result holds a call that was not awaited. Put await before it.")
    raise TypeError(f"a value of type {type(value).__name__} cannot be sent as JSON")
