import { describe, expect, onTestFinished, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { startGitServer } from "@/testing/git-server";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";
import { modelCalls, sandboxed } from "@/testing/sandboxed";

const TOKEN = "ghp_7Qw3rTy9UiOp2AsDf";
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const workspace = await product.workspace();
const calls = (service, ...made) => modelCalls(product, service, ...made);

describe.skipIf(lacks("bubblewrap", "git"))("with bubblewrap and git", () => {
  test("an agent clones, edits, builds, commits and pushes, with a token that it never sees", async () => {
    const remote = await startGitServer(TOKEN);
    const service = await sandboxed(workspace, {
      workspace_hosts: [remote.host],
      workspace_secrets: { GITHUB_TOKEN: TOKEN },
    });
    const build = `node -e "fs.writeFileSync('index.html', '<h1>' + fs.readFileSync('title.txt') + '</h1>')"`;
    const message = "Build the site's $(first) `page`";

    const [, , , built, status, diff, committed, pushed, again, config] = await calls(
      service,
      ["git_clone", { url: remote.url }],
      ["write_file", { path: "package.json", content: JSON.stringify({ scripts: { build } }) }],
      ["write_file", { path: "title.txt", content: "Welcome" }],
      ["build_site", {}],
      ["git_status", {}],
      ["git_diff", { path: "index.html" }],
      ["git_commit", { message }],
      ["git_push", { branch: "main" }],
      ["git_commit", { message }],
      ["shell_exec", { command: "cat .git/config ~/.gitconfig" }],
    );

    expect([built, status, diff, committed, pushed, again]).toEqual(
      [
        "The build succeeded",
        "?? index.html",
        "+<h1>Welcome</h1>",
        "3 files changed",
        "-> main",
        "nothing to commit",
      ].map((part) => expect.stringContaining(part)),
    );
    expect(built).not.toContain("may not reach");
    expect(remote.git("log", "--format=%s", "main").trim()).toBe(message);
    expect(remote.git("show", "main:index.html")).toBe("<h1>Welcome</h1>");
    expect(config).not.toContain("[SECRET]");
    expect(JSON.stringify(product.model.requests)).not.toContain(TOKEN);
  });

  test("a build installs what the project depends on first", async () => {
    const project = { dependencies: { maker: "file:maker" }, scripts: { build: `node -p "require('maker')"` } };

    const results = await calls(
      await sandboxed(workspace),
      ["write_file", { path: "site/maker/package.json", content: '{"name": "maker", "version": "1.0.0"}' }],
      ["write_file", { path: "site/maker/index.js", content: "module.exports = 'Made ' + 6 * 7;" }],
      ["write_file", { path: "site/package.json", content: JSON.stringify(project) }],
      ["build_site", { directory: "site" }],
    );

    expect(results[3]).toMatch(/^The build succeeded.*Made 42/s);
  });

  test("an agent that lists no host is told that this is why it cannot clone", async () => {
    const remote = await startGitServer(TOKEN);

    const [result] = await calls(await sandboxed(workspace), ["git_clone", { url: remote.url }]);

    expect(result).toContain("sandbox.allowedHosts");
  });

  test("a push fails with the way out where the token is missing, and reaches no host that is not listed", async () => {
    const [listed, unlisted] = [await startGitServer(TOKEN), await startGitServer(TOKEN)];
    const service = await sandboxed(workspace, { workspace_hosts: [listed.host] });

    const results = await calls(
      service,
      ["write_file", { path: "a.txt", content: "A" }],
      ["git_commit", { message: "Start" }],
      ["git_push", { remote: listed.url }],
      ["git_push", { remote: unlisted.url }],
      ["git_push", { remote: "--force" }],
      ["shell_exec", { command: "rm a.txt" }],
      ["git_diff", {}],
    );

    const parts = ["set GIT_TOKEN", "allowedHosts", "remote", "exit_code", "deleted file"];
    expect(results.slice(2)).toEqual(parts.map((part) => expect.stringContaining(part)));
    expect(unlisted.requests).toEqual([]);
  });
});

test("in the emulated shell git is refused with the reason, and a build by script works", async () => {
  loadSettings({ ...product.env, SWITCHBOARD_SANDBOX: "emulated" });
  onTestFinished(() => void loadSettings(product.env));
  const service = await sandboxed(workspace, {}, { buildCommand: "mkdir -p dist && cat *.html > dist/all.html" });

  const [, built, page, refused] = await calls(
    service,
    ["write_file", { path: "a.html", content: "<p>A</p>" }],
    ["build_site", {}],
    ["read_file", { path: "dist/all.html" }],
    ["git_commit", { message: "Start" }],
  );

  expect([built, page]).toEqual(["The build succeeded.", "<p>A</p>"]);
  expect(refused).toMatch(/has no git.*bubblewrap/s);
});
