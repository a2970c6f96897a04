import { existsSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { action, graphYaml } from "@/testing/graphs";
import { colleague } from "@/testing/live";
import { startProduct } from "@/testing/product";
import { modelCalls, PATIENCE, sandboxed, statusOf } from "@/testing/sandboxed";
import { serviceOn } from "@/testing/workspace";

// These hold under whichever driver this machine has.
const product = await startProduct();
const workspace = await product.workspace();
const calls = (service, ...made) => modelCalls(product, service, ...made);
const offered = () => product.model.requests.at(-1).body.tools?.map((tool) => tool.function.name);
const shell = async (service, command) => JSON.parse((await calls(service, ["shell_exec", { command }]))[0]);
const config = { name: "Site", system_prompt: "Edit the site." };
const CLIENT_TOOL = { type: "function", function: { name: "deploy" } };

describe("a sandboxed agent", () => {
  test.each(["sandboxed", "sandbox-embodied", "sandbox_embodied"])("is made by %s, with all tools", async (type) => {
    const service = await workspace.service({ agent_type: type });

    await service.chat("Hello");

    expect(offered()).toHaveLength(11);
    expect(offered()).toEqual(expect.arrayContaining(["read_file", "shell_exec", "build_site", "git_push"]));
    expect(await statusOf(workspace, service)).toBe("not_started");
  });

  test("has only the tools that it lists, and goes without one that the server lacks", async () => {
    const service = await sandboxed(workspace, { tools_config: ["read_file", "bash", "echo", "deploy"] });

    await service.chat("Hello");

    expect(offered()).toEqual(["read_file", "bash", "echo"]);
    const { unavailable } = await workspace.ok("GET", `/agents/${service.agentId}/tools`);
    expect(unavailable).toEqual([{ source: "deploy", message: expect.stringContaining("The sandbox has: read_file") }]);
  });

  test("never hands a call to the client, even one that its graph offers", async () => {
    const service = await sandboxed(workspace);
    await service.save("graph.yaml", graphYaml([{ ...action("work"), action_tool_call_specs: [CLIENT_TOOL, "echo"] }]));
    product.model.reply(({ messages }) =>
      messages.length > 2 ? {} : { toolCalls: [{ name: "deploy", arguments: {} }] },
    );

    const { body } = await service.chat("Deploy");

    expect(offered()).toEqual(["echo"]);
    expect(body).toMatchObject({ tool_calls: [], stop_reason: "answered" });
  });

  test.each([
    [{ agent_type: "sandboxed", tools_config: [CLIENT_TOOL] }, "runs all of its tools itself"],
    [{ workspace_secrets: { TOKEN: "value" } }, 'needs "agent_type": "sandboxed"'],
    [{ agent_type: "sandboxed", workspace_secrets: { PATH: "/bin" } }, "PATH"],
    [{ agent_type: "sandboxed", workspace_hosts: ["https://github.com"] }, "no scheme"],
    [{ agent_type: "boxed" }, 'must be "client-side" or "sandboxed"'],
  ])("is refused for %j", async (given, cause) => {
    const { status, body } = await workspace.call("POST", "/configs", { ...config, ...given });

    expect([status, body.error.message]).toEqual([422, expect.stringContaining(cause)]);
  });

  test("works where its image cannot be had, and says what runs it instead", async () => {
    const service = await sandboxed(workspace, {
      workspace_image: "acme-workspace:latest",
      workspace_secrets: { GITHUB_TOKEN: "...", DEPLOY_KEY: "..." },
      tools_config: ["write_file", "build_site", "git_commit", "git_push"],
    });

    const results = await calls(
      service,
      ["write_file", { path: "build.sh", content: "echo Building..." }],
      ["build_site", {}],
    );

    expect(results[1]).toBe("The build succeeded.\nBuilding...");
    const { image, driver } = (await workspace.ok("GET", `/configs/${service.id}/workspace`)).setup;
    expect(image).toBe("acme-workspace:latest");
    expect(driver.notice).toContain(`${image} is not in use, and the ${driver.driver} driver runs this instead.`);
  });

  test("waits for an approval where its manifest asks for one", async () => {
    const service = await sandboxed(workspace, {}, { confirm: { write_file: true, shell_exec: "never" } });
    const toolCalls = [{ name: "write_file", arguments: { path: "a.txt", content: "A" } }];
    product.model.reply(({ messages }) => (messages.length > 2 ? {} : { toolCalls }));

    const { body } = await service.chat("Write");
    expect(body).toMatchObject({ tool_calls: [], approvals: [{ summary: "Write a.txt" }] });
    expect(await statusOf(workspace, service)).toBe("not_started");
    await service.chat({
      conversation_id: body.conversation_id,
      approvals: [{ id: body.approvals[0].id, approved: true }],
    });

    const results = await calls(service, ["read_file", { path: "a.txt" }], ["shell_exec", { command: "ls" }]);
    expect(results).toEqual(["A", expect.stringContaining("is not allowed")]);
  });
});

test("an ordinary agent with shellExec gets the shell alone, and keeps its client's tools", async () => {
  const service = await workspace.service({ tools_config: ["read_file"] }, { sandbox: { shellExec: true } });

  expect((await shell(service, "echo $((6 * 7))")).stdout).toBe("42\n");
  product.model.reply(() => ({ toolCalls: [{ name: "read_file", arguments: {} }] }));

  expect((await service.chat("Read")).body.tool_calls).toHaveLength(1);
  expect(offered()).toEqual(["read_file", "shell_exec"]);
});

describe("its tools", async () => {
  const service = await sandboxed(workspace);

  test("run in the order in which the model asked, on files that the next conversation finds", async () => {
    const results = await calls(
      service,
      ["write_file", { path: "site/index.html", content: "<h1>Hi</h1>\n<p>Hi</p>\n" }],
      ["replace_in_file", { path: "site/index.html", old_text: "<h1>Hi", new_text: "<h1>$& Café" }],
      ["shell_exec", { command: "cp index.html copy.html", directory: "site" }],
      ["list_files", { path: "site" }],
    );

    expect(results[3]).toBe("site/copy.html (28 bytes)\nsite/index.html (28 bytes)");
    expect(await calls(service, ["read_file", { path: "/workspace/site/copy.html" }])).toEqual([
      "<h1>$& Café</h1>\n<p>Hi</p>\n",
    ]);
  });

  test("fail in words that a model can act on", async () => {
    const results = await calls(
      service,
      ["write_file", { path: "twice.txt", content: "a a" }],
      ["replace_in_file", { path: "twice.txt", old_text: "a", new_text: "b" }],
      ["replace_in_file", { path: "twice.txt", old_text: "z", new_text: "b" }],
      ["read_file", { path: "missing.txt" }],
      ["write_file", { path: "../outside.txt", content: "" }],
      ["write_file", { path: "images/", content: "" }],
      ["read_file", { file: "twice.txt" }],
      ["shell_exec", { command: "echo begun; sleep 600", timeout_seconds: 0.5 }],
      ["shell_exec", { command: "echo no >&2; exit 3" }],
      ["build_site", {}],
    );

    const causes = [
      "2 times",
      "does not hold",
      "does not exist",
      "leads out of",
      "is a folder",
      "path",
      "after 0.5 s",
      '"exit_code":3',
      "nothing to build",
    ];
    expect(results.slice(1)).toEqual(causes.map((cause) => expect.stringContaining(cause)));
  });

  test("edit a file from Windows, and leave its mark and its line ends as they were", async () => {
    const results = await calls(
      service,
      ["write_file", { path: "win.txt", content: "\uFEFFone\r\ntwo\r\n" }],
      ["replace_in_file", { path: "win.txt", old_text: "one\ntwo", new_text: "1\n2\n3" }],
      ["read_file", { path: "win.txt" }],
      ["shell_exec", { command: "base64 win.txt" }],
    );

    expect(results[2]).toBe("1\n2\n3\n");
    expect(Buffer.from(JSON.parse(results[3]).stdout, "base64").toString()).toBe("\uFEFF1\r\n2\r\n3\r\n");
  });

  test("give a long file by pages, and long output by its start and its end", async () => {
    const [printed, first, last] = await calls(
      service,
      ["shell_exec", { command: "seq 1 9000 | tee long.txt" }],
      ["read_file", { path: "long.txt" }],
      ["read_file", { path: "long.txt", start_line: 8999 }],
    );

    expect(JSON.parse(printed).stdout).toMatch(/^1\n2\n.*characters were cut here.*\n9000\n$/s);
    expect(first).toMatch(/\n(\d+)\n\[Lines 1 to \1 of 9000\. Read on with start_line \d+\.\]$/);
    expect(last).toBe("8999\n9000\n");
  });

  test("can be tried in the tester, where a dry run writes nothing", async () => {
    const tried = (name, input) => workspace.ok("POST", `/agents/${service.agentId}/tools/${name}/test`, input);
    const write = { arguments: { path: "tried.txt", content: "Tried" } };
    const read = { arguments: { path: "tried.txt" } };

    expect((await tried("write_file", write)).blocked_side_effects).toHaveLength(1);
    expect((await tried("read_file", read)).status).toBe("error");
    await tried("write_file", { ...write, dry_run: false });
    expect((await tried("read_file", read)).result).toBe("Tried");
  });

  test("leave files that a developer can browse, and a viewer cannot", async () => {
    await shell(
      service,
      "mkdir shown && echo text > shown/a.txt && echo iVBORw0KGgoAAAANSUhEUg== | base64 -d > shown/b.png",
    );
    const route = `/configs/${service.id}/workspace/files?path=`;

    expect((await workspace.ok("GET", `${route}shown`)).entries).toMatchObject([
      { path: "shown/a.txt", size: 5 },
      { kind: "file" },
    ]);
    expect(await workspace.ok("GET", `${route}shown/a.txt`)).toMatchObject({ kind: "file", content: "text\n" });
    expect(await workspace.ok("GET", `${route}shown/b.png`)).toMatchObject({ content: null, note: expect.any(String) });
    expect((await workspace.call("GET", `${route}nowhere`)).status).toBe(404);
    expect((await workspace.call("GET", `${route}..`)).body.error.code).toBe("outside_sandbox");
    const viewer = await colleague(product.url, workspace, "Viewer", "viewer");
    expect((await viewer.call("GET", `${route}shown`)).status).toBe(403);
  });
});

describe("its secrets", () => {
  const TOKEN = "tok_4f9a1c77e0b2d5";

  test("reach the sandbox, and neither the model, a route nor the database", async () => {
    const service = await sandboxed(workspace, { workspace_secrets: { API_TOKEN: `${TOKEN}\n` } });

    const results = await calls(
      service,
      ["shell_exec", { command: 'echo "${#API_TOKEN} $API_TOKEN" | tee .env; printf %s "$API_TOKEN" | base64' }],
      ["replace_in_file", { path: ".env", old_text: "18 ", new_text: "KEY=" }],
      ["read_file", { path: ".env" }],
      ["shell_exec", { command: 'grep -c "KEY=$API_TOKEN" .env' }],
    );

    expect(JSON.parse(results[0]).stdout).toMatch(/^18 \[SECRET\]\n\[SECRET\]/);
    expect([results[2], JSON.parse(results[3]).stdout]).toEqual(["KEY=[SECRET]\n", "1\n"]);
    const routes = ["", "/secrets", "/audit", "/files?path=.env"].map(
      (end) => `/configs/${service.id}/workspace${end}`,
    );
    const replies = await Promise.all(routes.map((route) => workspace.ok("GET", route)));
    const tables = ["events", "contents", "sandbox_secrets", "sandbox_actions"];
    const rows = await Promise.all(tables.map((table) => product.sql(`SELECT * FROM ${table}`)));
    expect(replies[1].data).toMatchObject([{ name: "API_TOKEN" }]);
    expect(JSON.stringify([product.model.requests, replies, rows])).not.toContain(TOKEN);
  });

  test("can be changed by an admin, and hold from the next call", async () => {
    const service = await sandboxed(workspace, { workspace_secrets: { ONE: "first" } });
    const route = `/configs/${service.id}/workspace/secrets`;
    const lengths = async () => (await shell(service, 'echo "${#ONE} ${#TWO}"')).stdout;
    expect(await lengths()).toBe("5 0\n");

    await workspace.ok("PUT", `${route}/TWO`, { value: "line one\r\nline two" });
    await workspace.ok("DELETE", `${route}/ONE`);

    expect(await lengths()).toBe("0 18\n");
    const developer = await colleague(product.url, workspace, "Developer");
    expect((await developer.call("PUT", `${route}/TWO`, { value: "mine" })).status).toBe(403);
    const withSecrets = { ...config, agent_type: "sandboxed", workspace_secrets: { ONE: "mine" } };
    expect((await developer.call("POST", "/configs", withSecrets)).status).toBe(403);
  });
});

describe("its sandbox", () => {
  const write = (service) => calls(service, ["write_file", { path: "kept.txt", content: "Kept" }]);
  const listed = async (service) => (await calls(service, ["list_files", {}]))[0];

  test("starts on first use, goes idle, and wakes on the same files", async () => {
    const service = await sandboxed(workspace, {}, { idleTimeout: 200 });

    await write(service);
    await vi.waitFor(async () => expect(await statusOf(workspace, service)).toBe("idle"), PATIENCE);

    expect(await listed(service)).toBe("kept.txt (4 bytes)");
  });

  test("is one service's alone, and its files go with the agent", async () => {
    const service = await sandboxed(workspace);
    const { id } = await workspace.ok("POST", "/services", { agent_id: service.agentId, name: "Second" });
    const folder = path.join(product.dataDir, "sandboxes", workspace.id, service.id);

    await write(service);
    expect(await listed(serviceOn(workspace, { ...service, id }))).toBe("The folder is empty.");
    expect(existsSync(folder)).toBe(true);
    await workspace.ok("DELETE", `/agents/${service.agentId}`);

    await vi.waitFor(() => expect(existsSync(folder)).toBe(false), PATIENCE);
  });

  test("keeps its files when it is replaced, unless they are wiped", async () => {
    const service = await sandboxed(workspace);
    const route = `/configs/${service.id}/workspace/replace`;
    await shell(service, "echo -n Kept > kept.txt; touch /tmp/passing");
    expect(await statusOf(workspace, service)).toBe("running");

    expect(await workspace.ok("POST", route)).toMatchObject({ status: "idle" });
    expect((await shell(service, "ls . /tmp")).stdout).toMatch(/^(?!.*passing).*kept\.txt/s);
    expect(await workspace.ok("POST", route, { wipe: true })).toMatchObject({ status: "not_started" });
    expect(await listed(service)).toBe("The folder is empty.");
  });

  test("tells the model when it is replaced under a command", async () => {
    const service = await sandboxed(workspace);
    const stuck = calls(service, ["shell_exec", { command: "touch begun; sleep 600" }]);
    await vi.waitFor(() => workspace.ok("GET", `/configs/${service.id}/workspace/files?path=begun`), PATIENCE);

    await workspace.ok("POST", `/configs/${service.id}/workspace/replace`);

    expect(await stuck).toEqual([expect.stringContaining("because it was replaced")]);
  });

  test("runs on the settings of release, whatever edge says", async () => {
    const service = await sandboxed(workspace, { workspace_hosts: ["shipped.example"] });
    await workspace.ok("PUT", `/services/${service.id}/version-sets/release`, { agent_version: 1 });
    await service.save("switchboard.json", {
      name: "Site",
      sandbox: { lasting: true, allowedHosts: ["tried.example"] },
    });

    const { setup } = await workspace.ok("GET", `/configs/${service.id}/workspace`);

    expect(setup).toMatchObject({ version_set: "release", agent_version: 1, allowed_hosts: ["shipped.example"] });
  });

  test("does not exist for an ordinary agent", async () => {
    const service = await workspace.service();

    const { status, body } = await workspace.call("POST", `/configs/${service.id}/workspace/replace`);

    expect([status, body.error.code, await statusOf(workspace, service)]).toEqual([409, "not_sandboxed", "off"]);
  });
});

test("the audit lists tool turns and people's actions, by pages and by conversation", async () => {
  const service = await sandboxed(workspace);
  const route = `/configs/${service.id}/workspace/audit`;
  await calls(service, ["write_file", { path: "a.txt", content: "A" }], ["read_file", { path: "b.txt" }]);
  await workspace.ok("POST", `/configs/${service.id}/workspace/replace`);
  await calls(service, ["read_file", { path: "a.txt" }]);

  const entries = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await workspace.ok("GET", `${route}?limit=1&cursor=${cursor}`);
    entries.push(...page.data);
    cursor = page.next_cursor;
  }

  expect(entries).toMatchObject([
    {
      type: "tool",
      name: "read_file",
      arguments: { path: "a.txt" },
      status: "ok",
      result: "A",
      duration_ms: expect.any(Number),
    },
    { type: "action", action: "replaced", author: expect.any(String) },
    { name: "read_file", status: "error" },
    { name: "write_file", status: "ok" },
  ]);
  const conversationId = entries[3].conversation_id;
  expect((await workspace.ok("GET", `${route}?conversation_id=${conversationId}`)).data).toEqual(entries.slice(2));
  expect((await workspace.transcript(conversationId)).filter((line) => line.startsWith("tool:"))).toHaveLength(2);
  expect((await workspace.call("GET", `${route}?cursor=nonsense`)).body.error.code).toBe("invalid_cursor");
});
