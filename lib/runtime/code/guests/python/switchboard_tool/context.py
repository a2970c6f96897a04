"""The `ctx` that a handler is given."""

from __future__ import annotations

from typing import Any, TypedDict

from .channel import Channel, Message


class ToolError(Exception):
    """A request, a command or another tool was refused, or failed. Raise it too for an error in your own words."""


class ExecResult(TypedDict):
    stdout: str
    stderr: str
    exit_code: int


class _Setting:
    def __init__(self, channel: Channel, call: Message) -> None:
        facts = call["facts"]
        self.agent_id: str = facts["agentId"]
        self.scope_id: str | None = facts["scopeId"]
        self.context: dict[str, Any] = facts["context"]
        self.time_zone: str = facts["timeZone"]
        self.is_dry_run: bool = facts["isDryRun"]
        self._channel = channel
        self._call = call

    def env(self, name: str) -> str | None:
        """A secret that `env` lists in tool.json."""
        secrets: dict[str, str] = self._call["env"]
        return secrets.get(name)

    def log(self, *values: object) -> None:
        print(*values)


class Context(_Setting):
    def request(
        self,
        connection: str,
        endpoint: str,
        *,
        method: str = "GET",
        params: dict[str, Any] | None = None,
        data: Any = None,
    ) -> Any:
        """Calls one of the agent's connections, under its access rules."""
        return self._ask("request", connection=connection, endpoint=endpoint, method=method, params=params, data=data)

    def exec(self, command: str, *, cwd: str | None = None, timeout: int | None = None) -> ExecResult:
        """Runs a line of shell in this sandbox. `timeout` is in milliseconds."""
        ran = self._ask("exec", command=command, cwd=cwd, timeout=timeout)
        return {"stdout": ran["stdout"], "stderr": ran["stderr"], "exit_code": ran["exitCode"]}

    def call(self, tool: str, arguments: dict[str, Any] | None = None) -> Any:
        """Runs another of the agent's tools."""
        return self._ask("call", tool=tool, input=arguments or {})

    def _ask(self, verb: str, **arguments: Any) -> Any:
        given = {name: value for name, value in arguments.items() if value is not None}
        answer = self._channel.ask(self._call["id"], verb, given)
        if "error" in answer:
            raise ToolError(answer["error"])
        return answer.get("result")


class AsyncContext(_Setting):
    """What an `async def` handler is given: the same, to be awaited."""

    async def request(self, connection: str, endpoint: str, **options: Any) -> Any:
        return await self._in_thread(Context.request, connection, endpoint, **options)

    async def exec(self, command: str, **options: Any) -> ExecResult:
        ran: ExecResult = await self._in_thread(Context.exec, command, **options)
        return ran

    async def call(self, tool: str, arguments: dict[str, Any] | None = None) -> Any:
        return await self._in_thread(Context.call, tool, arguments)

    async def _in_thread(self, method: Any, *values: Any, **options: Any) -> Any:
        import asyncio  # Slow to import, and most handlers never need it.

        return await asyncio.to_thread(method, Context(self._channel, self._call), *values, **options)
