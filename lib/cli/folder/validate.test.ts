import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { agentFiles, openTerminal } from "@/testing/cli";

const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\r", "latin1");

test("every problem is listed with its file and line, with no server", async () => {
  const { run, write } = openTerminal();
  write({
    "switchboard.json": '{\n  "name": "Desk",\n  "timezone": "Mars"\n}',
    "graph.yaml": "new_user_initial_state: nowhere\nstates:\n  - {name: talk, type: action, objective: Talk}\n",
    "knowledge/hours.md": PNG,
    "knowledge/a:b.md": "A colon.",
    ".env": "GOOD=1\nhunter2\n",
  });

  const { code, stderr } = await run("switchboard validate");
  const { json } = await run("switchboard validate --json");

  expect(code).toBe(1);
  for (const place of ["switchboard.json:3", "graph.yaml:1", "knowledge/hours.md", "knowledge/a:b.md", ".env:2"]) {
    expect(stderr).toContain(`\n  ${place}  `);
  }
  expect(stderr).not.toContain("hunter2");
  expect(json.error.details.problems).toContainEqual({
    file: "switchboard.json",
    line: 3,
    message: expect.stringContaining("IANA time zone"),
  });
});

test("a file over the server's limit is a problem", async () => {
  const { run, write } = openTerminal();
  write({ ...agentFiles(), "knowledge/big.md": "word ".repeat(500_000) });

  expect(await run("switchboard validate")).toMatchObject({ code: 1, stderr: expect.stringContaining("over 2 MB") });
});

test("a folder with no manifest is told how to get one", async () => {
  const { run } = openTerminal();

  expect((await run("switchboard validate")).stderr).toMatch(/has no switchboard\.json.*switchboard init/);
  expect((await run("switchboard validate missing")).stderr).toContain("missing is not a folder.");
});

test("secrets, hidden and ignored files, links and pictures are no part of the agent", async () => {
  const { run, write, path } = openTerminal();
  write({
    ...agentFiles(),
    "../.git/HEAD": "",
    "../.gitignore": "*.pem\n*.log\n",
    "../outside/private.md": "Private.",
    ".gitignore": Buffer.from("\uFEFFdrafts/\r\n!.env\r\n!kept.log\r\n", "utf16le"),
    ".switchboardignore": "knowledge/old.md",
    "knowledge/.gitignore": "/*.tmp",
    ...Object.fromEntries(
      [".env", ".env.local", "prod.env", "tools/.env", "node_modules/a/index.js", "prompt.md~", "key.pem"]
        .concat(["drafts/a.md", "knowledge/old.md", "knowledge/a.tmp", "knowledge/new.md", "kept.log", "a.tmp"])
        .map((file) => [file, "A=1"]),
    ),
    "scopes.json": "{}",
    "logo.png": PNG,
  });
  symlinkSync(path("../outside"), path("knowledge/linked"));
  symlinkSync(path(".env"), path("knowledge/keys.md"));

  const { json, stderr } = await run("switchboard validate --json");

  expect(json.files).toEqual(["a.tmp", "kept.log", "knowledge/new.md", "prompt.md", "switchboard.json"]);
  expect(stderr.trim().split("\n").sort()).toEqual([
    "Warning: knowledge/keys.md is left out: it is a link.",
    "Warning: knowledge/linked is left out: it is a link.",
    "Warning: knowledge/old.md is left out: an ignore file names it.",
    "Warning: logo.png is left out: it is not text.",
  ]);
});

test("a repository that ignores the whole folder does not empty the agent", async () => {
  const { run, write } = openTerminal();
  write({ ...agentFiles(), "../.git/HEAD": "", "../.gitignore": "*" });

  expect((await run("switchboard validate --json")).json.files).toEqual(["prompt.md", "switchboard.json"]);
});
