import { expect, test } from "vitest";
import { agentFiles, openTerminal } from "@/testing/cli";

test("help lists the commands by what they are for", async () => {
  const { code, stdout } = await openTerminal().run("switchboard --help");

  expect(code).toBe(0);
  expect(stdout).toMatch(/Build:\n +init .*Try:\n +chat .*Ship:\n +version-set .*Set up:\n +start /s);
});

test.each([
  ["switchboard psuh", "Unknown command 'psuh'. Did you mean push?"],
  ["switchboard version-set promote edge", "Missing required argument 'to'. Add --help to see what it takes."],
  ["switchboard version-set upsert test -a 1.5", "It must be a version's number, or latest."],
  ["switchboard version-set", "Name one of the commands above."],
  ["switchboard service list", "No server is set."],
])("%s is a usage error, in words or in JSON", async (line, message) => {
  const { run } = openTerminal();

  const [words, json] = [await run(line), await run(`${line} --json`)];

  expect(words).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect([json.code, json.json.error.message]).toEqual([2, expect.stringContaining(message)]);
});

test("there is colour only on a terminal, and not where NO_COLOR is set", async () => {
  const { run, write } = openTerminal();
  write(agentFiles());
  const hasColour = async (options) => (await run("switchboard validate", options)).stdout.includes("\x1b[32m");

  expect(await hasColour({ tty: true })).toBe(true);
  expect(await hasColour({ tty: true, env: { NO_COLOR: "1" } })).toBe(false);
  expect(await hasColour({})).toBe(false);
});
