"""Finds the function to run in a tool's module, and gives it its arguments in the way that it asks for them."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from inspect import Parameter
from types import ModuleType
from typing import Any

from .channel import Message
from .context import ToolError

Handler = Callable[..., Any]

# A parameter of these names takes all the arguments, or the context, even if an argument is named so too.
FOR_ALL = ("params", "input", "args")
FOR_CONTEXT = ("ctx", "context")
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def handler_in(module: ModuleType, call: Message) -> Handler:
    functions: dict[str, Handler] = {name: value for name, value in vars(module).items() if callable(value)}
    # Not the `run` that it imports from subprocess.
    own = [name for name, value in functions.items() if getattr(value, "__module__", None) == module.__name__]
    for name in call["entries"]:
        if name in own or (name == "handler" and name in functions):
            return functions[name]
    way_out = f"Add the line: handler = {own[-1]}" if own else "Write: def handler(params, ctx): …"
    raise ToolError(f"{call['handler']} defines no function named {', '.join(call['entries'])}. {way_out}")


def call_handler(handler: Handler, call: Message, context: object) -> Any:
    parameters = list(inspect.signature(handler).parameters.values())
    names = [one.name for one in parameters if one.name not in FOR_CONTEXT]
    positional = [one for one in parameters if one.kind in POSITIONAL]
    names_a_field = any(name in call["fields"] and name not in FOR_ALL for name in names)
    takes_all = any(one.name in names and one.kind in (*POSITIONAL, Parameter.VAR_POSITIONAL) for one in parameters)
    if names_a_field or not takes_all:
        return handler(**_by_name(parameters, call, context))

    if any(one.default is Parameter.empty for one in positional[2:]):
        raise _unknown(positional[0].name, call)
    if not positional:
        return handler(call["params"], context)
    values = [context, call["params"]] if positional[0].name in FOR_CONTEXT else [call["params"], context]
    keywords = {one.name: context for one in parameters if one.kind is Parameter.KEYWORD_ONLY and one.name == "ctx"}
    return handler(*values[: len(positional)], **keywords)


def _by_name(parameters: list[Parameter], call: Message, context: object) -> dict[str, Any]:
    given: dict[str, Any] = call["params"]
    takes_any = any(one.kind is Parameter.VAR_KEYWORD for one in parameters)
    values = dict(given) if takes_any else {}
    for one in parameters:
        if one.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD):
            continue
        if one.name in FOR_CONTEXT and one.name not in call["fields"]:
            values[one.name] = context
        elif one.name in given or (one.name in call["fields"] and one.default is Parameter.empty):
            values[one.name] = given.get(one.name)
        elif one.default is Parameter.empty:
            raise _unknown(one.name, call)
    return values


def _unknown(name: str, call: Message) -> ToolError:
    way_out = "Add it to the tool's parameters, or take (params, ctx)."
    return ToolError(f'{call["handler"]}: the function takes "{name}", which is no argument of the tool. {way_out}')
