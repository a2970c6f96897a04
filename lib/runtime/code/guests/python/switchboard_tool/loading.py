"""Imports a tool's own files, and keeps them apart from those of any other call."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from .channel import Message

# The modules of trusted tools between their calls, by the folder that they came from.
_kept: dict[str, dict[str, ModuleType]] = {}


@contextmanager
def entered(call: Message) -> Iterator[None]:
    root: str = call["root"]
    folder = os.path.dirname(os.path.join(root, call["handler"]))
    search_path, modules_before = list(sys.path), set(sys.modules)

    os.chdir(folder)
    os.environ.update(call["env"])
    # Last, so that a tool called `calendar` can still import the standard module.
    sys.path += [folder, os.path.join(root, "tools"), root]
    sys.modules.update(_kept.pop(root, {}))
    try:
        yield
    finally:
        names = [name for name in set(sys.modules) - modules_before if _lies_in(root, sys.modules[name])]
        own = {name: sys.modules.pop(name) for name in names}
        if call["keepsState"]:
            _kept[root] = own
        sys.path[:] = search_path
        for name in call["env"]:
            os.environ.pop(name, None)


def load_module(path: str) -> ModuleType:
    return importlib.import_module(path.removesuffix(".py").replace("/", "."))


def _lies_in(root: str, module: ModuleType) -> bool:
    spec = getattr(module, "__spec__", None)
    places = [spec.origin, *(spec.submodule_search_locations or [])] if spec else []
    return any(str(place).startswith(root) for place in places)
