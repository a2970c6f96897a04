"""What runs a Python tool inside its sandbox. A handler may import these names for its annotations."""

from .context import AsyncContext, Context, ExecResult, ToolError

__all__ = ["AsyncContext", "Context", "ExecResult", "ToolError"]
