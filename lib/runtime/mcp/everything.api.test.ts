import { expect, test } from "vitest";
import { approveCommand, connected } from "@/testing/connected";
import { EVERYTHING, startEverything } from "@/testing/everything";
import { startProduct } from "@/testing/product";

// Loaded now, or on a busy machine it would use up the first turn's wait for its server.
await import("./session");
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const patient = { protocol: "mcp", timeoutMs: 60_000 };

async function agentOver(transport) {
  if (transport === "stdio") {
    const spec = { ...patient, transport, command: process.execPath, args: [EVERYTHING, "stdio"] };
    const agent = await connected(product, "demo", { "spec.json": spec });
    await approveCommand(product, agent);
    return { agent };
  }
  const server = await startEverything(transport);
  return {
    server,
    agent: await connected(product, "demo", { "spec.json": { ...patient, transport, url: server.url } }),
  };
}

test.each(["stdio", "sse", "http"])("an agent uses a real server from npm over %s", async (transport) => {
  const { agent, server } = await agentOver(transport);
  expect(await agent.probe()).toMatchObject({
    status: "healthy",
    message: expect.stringMatching(/everything.* lists \d+ tools/),
  });
  product.model.reply(({ messages }) => {
    const last = messages.at(-1);
    return last.role === "tool"
      ? { text: last.content }
      : { toolCalls: [{ name: "demo__get-sum", arguments: { a: 19, b: 23 } }] };
  });

  const { body } = await agent.chat("What is 19 and 23?");

  expect(body.response).toBe("The sum of 19 and 23 is 42.");
  const [{ tools, messages }] = product.model.requests.map((request) => request.body);
  expect(tools.find((tool) => tool.function.name === "demo__get-sum").function.parameters.required).toEqual(["a", "b"]);
  expect(messages[0].content.match(/<mcp_server name="demo">/g)).toHaveLength(1);

  const weather = await agent.run("demo__get-structured-content", { location: "Chicago" });
  expect(weather.result).toEqual({ temperature: 36, conditions: "Light rain / drizzle", humidity: 82 });
  const picture = await agent.run("demo__get-tiny-image");
  expect(picture.result).toContainEqual(expect.objectContaining({ type: "image", mime_type: "image/png" }));
  expect(JSON.stringify(picture.result).length).toBeLessThan(500);
  const links = await agent.run("demo__get-resource-links", { count: 1 });
  expect(links.result).toContainEqual(expect.objectContaining({ type: "resource_link", uri: expect.any(String) }));
  const embedded = await agent.run("demo__get-resource-reference", { resourceType: "Text" });
  expect(embedded.result).toContainEqual(expect.objectContaining({ type: "resource", content: expect.any(String) }));
  expect(await agent.run("demo__get-sum", { a: "one" })).toMatchObject({
    status: "error",
    result: expect.stringContaining("schema"),
  });

  if (!server) return;
  await server.stop("SIGKILL");
  await expect.poll(async () => (await agent.tools()).unavailable, { timeout: 30_000 }).toHaveLength(1);
});

test("a server in the manifest is a connection too, and the wrong transport is named as the fault", async () => {
  const { url } = await startEverything("sse");
  const workspace = await product.workspace();
  const servers = { old: { transport: "sse", url, tools: ["echo"] }, mistaken: { transport: "http", url } };
  const { agentId } = await workspace.service({}, { mcp: { servers } });

  const { tools, unavailable } = await workspace.ok("GET", `/agents/${agentId}/tools`);

  expect(tools).toMatchObject([{ name: "old__echo", kind: "mcp" }]);
  expect(unavailable).toEqual([{ source: "mistaken", message: expect.stringContaining('try "transport": "sse"') }]);
  expect((await workspace.ok("GET", "/connections")).data).toMatchObject([
    { name: "mistaken", kind: "mcp", transport: "http", spec_path: "switchboard.json" },
    { name: "old", transport: "sse", target: url },
  ]);
});
