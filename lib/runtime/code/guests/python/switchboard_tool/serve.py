"""Takes calls from the server, one at a time. protocol.ts describes the messages."""

from __future__ import annotations

import inspect
import site
import sys
import threading
from typing import Any, NoReturn

from .channel import Channel, LogStream, Message
from .context import AsyncContext, Context
from .failure import failure_of
from .handler import call_handler, handler_in
from .loading import entered, load_module


def serve(package_folders: list[str]) -> NoReturn:
    for folder in package_folders:
        site.addsitedir(folder)
    channel = Channel()
    printed = LogStream(channel)
    sys.stdout = sys.stderr = printed

    while True:
        call = channel.receive()
        if call["type"] != "call":
            continue
        try:
            with entered(call):
                result = _run(channel, call)
            printed.flush()
            channel.send({"type": "done", "result": result, "hasLeftovers": threading.active_count() > 1})
        except BaseException as error:  # sys.exit() too.
            printed.flush()
            channel.send(failure_of(error, call["root"]))


def _run(channel: Channel, call: Message) -> Any:
    handler = handler_in(load_module(call["handler"]), call)
    # A decorator may hide that it is asynchronous.
    is_async = inspect.iscoroutinefunction(handler) or inspect.iscoroutinefunction(inspect.unwrap(handler))
    result = call_handler(handler, call, AsyncContext(channel, call) if is_async else Context(channel, call))
    if not inspect.iscoroutine(result):
        return result

    import asyncio

    return asyncio.run(result)
