"""Turns an exception into what the server tells the model."""

from __future__ import annotations

import errno
import socket
import traceback

from .channel import Message
from .context import ToolError


def failure_of(error: BaseException, root: str) -> Message:
    failure: Message = {"type": "failed", "message": _message_of(error)}
    frames = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((error.filename, error.lineno))
    own = [{"file": file.removeprefix(f"{root}/"), "line": line or 1} for file, line in frames if file.startswith(root)]
    if own:
        failure["place"] = own[-1]
    if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
        failure["missing"] = error.name
    return failure


def _message_of(error: BaseException) -> str:
    if isinstance(error, ToolError):
        return str(error)
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    message = f"{type(error).__name__}: {text}" if text else type(error).__name__
    if _is_of_the_network(error):
        return f"{message}. A code tool has no network of its own. Use ctx.request."
    return message


def _is_of_the_network(error: BaseException | None) -> bool:
    while error is not None:
        if isinstance(error, socket.gaierror) or getattr(error, "errno", None) == errno.ENETUNREACH:
            return True
        error = error.__context__
    return False
