import { beforeEach, expect, test } from "vitest";
import { sandboxWith, terminalIn, useDriver } from "@/testing/sandbox";

beforeEach(() => void useDriver("emulated"));

test("a line that is too long is dropped whole, and the terminal goes on", async () => {
  const sandbox = await sandboxWith();
  const terminal = await terminalIn(sandbox);

  terminal.write(`echo ${"x".repeat(500_000)}; touch ran\r`);
  await terminal.shows("A line can have 2000 characters.");
  terminal.write("echo files:$(ls):\r");

  await terminal.shows("files::");
});

test("the up arrow recalls a line, Ctrl-Z does nothing, and Ctrl-D leaves", async () => {
  const terminal = await terminalIn(await sandboxWith());

  terminal.write("N=$((N + 1)); echo round-$N\r\x1a\x1b[A\r");
  await terminal.shows("round-2");
  terminal.write("\x04");

  expect(await terminal.exited).toEqual({ exitCode: 0 });
});
