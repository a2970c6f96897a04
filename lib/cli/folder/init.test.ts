import { readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { agentFiles, openTerminal } from "@/testing/cli";

test("init makes a valid agent that is named after its folder, and keeps its secrets out of git", async () => {
  const { run, read, path } = openTerminal();

  const { stdout } = await run("switchboard init research-agent");

  expect(stdout).toContain("switchboard dev research-agent");
  expect((await run("switchboard validate research-agent")).stdout).toBe("✓ research-agent is valid (2 files).\n");
  expect(read("research-agent/.gitignore")).toBe(".env\nscopes.json\n.switchboard/\n");
  expect(statSync(path("research-agent/.env")).mode & 0o777).toBe(0o600);
});

test("every template that is listed makes a valid agent", async () => {
  const { run } = openTerminal();
  const { templates } = (await run("switchboard init --list --json")).json;

  expect(templates.length).toBeGreaterThan(1);
  for (const { id, paths } of templates) {
    await run(`switchboard init ${id} --template ${id} --name "My agent"`);
    expect((await run(`switchboard validate ${id} --json`)).json).toMatchObject({ name: "My agent", files: paths });
  }
});

test("files that are there stay as they are, and a .gitignore only gains what it lacks", async () => {
  const { run, read, write } = openTerminal();
  write({ "prompt.md": "Mine.", ".env": "KEY=mine", ".gitignore": ".env\r\ndist" });

  const { stdout } = await run("switchboard init");

  expect(stdout).toMatch(/kept +prompt\.md/);
  expect([read("prompt.md"), read(".env")]).toEqual(["Mine.", "KEY=mine"]);
  expect(read(".gitignore")).toBe(".env\r\ndist\nscopes.json\n.switchboard/\n");
});

test("a folder that holds an agent is refused, and so is an unknown template", async () => {
  const { run, write, folder } = openTerminal();

  expect((await run("switchboard init -t nope")).stderr).toContain("Use one of: blank");
  write({ "amodal.json": agentFiles()["switchboard.json"] });
  expect((await run("switchboard init")).code).toBe(3);

  expect(readdirSync(folder)).toEqual(["amodal.json"]);
});

test("init writes nothing through a link", async () => {
  const { run, write, path } = openTerminal();
  write({ "../elsewhere/keep": "" });
  symlinkSync(path("../elsewhere/prompt.md"), path("prompt.md"));
  symlinkSync(path("../elsewhere/keep"), path(".gitignore"));

  await run("switchboard init");

  expect(readdirSync(path("../elsewhere"))).toEqual(["keep"]);
  expect(statSync(path("../elsewhere/keep")).size).toBe(0);
});
