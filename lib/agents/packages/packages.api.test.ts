import { beforeEach, describe, expect, test } from "vitest";
import { startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";
import { answerAsPackaged, PACKAGE_TOKEN, specOnStandIn } from "@/testing/wire/packaged";

const api = await startApi();
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const { data: packages } = await workspace.ok("GET", "/packages");
beforeEach(() => api.answer(answerAsPackaged));

/** An agent with a package, whose spec.json is overridden so that it calls the stand-in. */
async function agentWith(name: string, config?: object) {
  const service = await workspace.service(config);
  const at = `/agents/${service.agentId}`;
  const { secrets, files } = packages.find((other) => other.name === name);
  const spec = files.find(({ path }) => path.endsWith("spec.json"));
  await workspace.ok("PUT", `${at}/packages/${name}`);
  await service.save(spec.path, specOnStandIn(name, spec.content, api.url));
  for (const secret of secrets) await workspace.ok("PUT", `/secrets/${secret}`, { value: PACKAGE_TOKEN });
  return {
    ...service,
    at,
    call: (method: string, endpoint: string, values?: object) =>
      workspace.ok("POST", `${at}/tools/request/test`, {
        arguments: { connection: name, method, endpoint, ...values },
        dry_run: false,
        approved: true,
      }),
  };
}

test("connecting a package edits only its list, shows its secret as needed, and leaves older versions alone", async () => {
  const own = await product.workspace();
  const service = await own.service();
  const at = `/agents/${service.agentId}`;
  await service.save("switchboard.json", '{\n  // Ours\n  "name": "Desk"\n}\n');

  expect((await own.ok("PUT", `${at}/packages/github`)).version).toBe(3);
  expect((await own.ok("PUT", `${at}/packages/github`)).changed).toEqual([]);
  expect((await own.ok("GET", `${at}/files/switchboard.json`)).content).toMatch(
    /\/\/ Ours.*"packages": \[\s*"github"/s,
  );
  expect((await own.ok("GET", at)).secrets).toContainEqual(
    expect.objectContaining({ name: "GITHUB_TOKEN", status: "missing" }),
  );
  expect((await own.ok("GET", `${at}/packages?version=2`)).files).toEqual([]);

  await own.ok("DELETE", `${at}/packages/github`);
  expect((await own.ok("GET", `${at}/files/switchboard.json`)).content).toBe('{\n  // Ours\n  "name": "Desk"\n}\n');
  expect((await own.call("DELETE", `${at}/packages/github`)).status).toBe(404);
  expect((await own.call("PUT", `${at}/packages/jira`)).body.error.message).toContain("Use one of: github");
});

test("a package is not disconnected while that would leave its connection with no rules", async () => {
  const { at, save } = await agentWith("github");

  expect((await workspace.call("DELETE", `${at}/packages/github`)).body.error.code).toBe("rules_would_be_lost");
  await save("connections/github/access.json", { unlisted: { writes: "never" } });
  expect((await workspace.call("DELETE", `${at}/packages/github`)).status).toBe(200);
});

test("the model reads a local file in place of its packaged twin, and the package's other files", async () => {
  const agent = await agentWith("wikipedia");
  await agent.save("connections/wikipedia/rules.md", "Quote only the first sentence.");

  await agent.chat("Hello");

  const system = product.model.requests[0].body.messages[0].content;
  expect(system).toMatch(/page\/summary.*Quote only the first sentence/s);
  expect(system).not.toContain("disambiguation");
  const { files } = await workspace.ok("GET", `${agent.at}/packages`);
  expect(files.map(({ overridden }) => overridden)).toEqual([false, true, true, false]);
});

test.each(packages.map(({ name }) => name))("%s is probed at a path that its service answers", async (name) => {
  const { at } = await agentWith(name);

  expect((await workspace.ok("POST", `${at}/connections/${name}/probe`)).status).toBe("healthy");
});

describe("against a stand-in of its service", () => {
  test("GitHub reads without the clone token, asks before it opens an issue, and deletes nothing", async () => {
    const { call } = await agentWith("github");

    expect((await call("GET", "/repos/acme/site")).result.data).toEqual({ id: 2, full_name: "acme/site" });
    expect(await call("POST", "/repos/acme/site/issues", { data: { title: "Typo" } })).toMatchObject({
      approval: { tier: "confirm" },
      result: { status: 201, data: { title: "Typo" } },
    });
    expect((await call("DELETE", "/repos/acme/site")).result).toContain("is not allowed");
  });

  test("Slack posts after approval, and not by way of a GET", async () => {
    const { call } = await agentWith("slack");
    const message = { channel: "C1", text: "Grüße" };

    const { approval, result } = await call("POST", "/chat.postMessage", { data: message });

    expect(approval.tier).toBe("confirm");
    expect(result.data).toEqual({ ok: true, channel: "C1", ts: expect.any(String), message: { text: "Grüße" } });
    expect((await call("GET", "/chat.postMessage", { params: message })).result).toContain("is not allowed");
  });

  test("Stripe lists payments without their client secrets, and sends a reviewed refund as a form", async () => {
    const { call } = await agentWith("stripe");

    expect((await call("GET", "/v1/payment_intents")).result.data.data).toEqual([
      { id: "pi_1", object: "payment_intent", amount: 1999 },
    ]);
    expect(await call("POST", "/v1/refunds", { data: { payment_intent: "pi_1", amount: 500 } })).toMatchObject({
      approval: { tier: "review" },
      result: { data: { amount: 500, payment_intent: "pi_1" } },
    });
  });

  test("Hacker News and Wikipedia are read, a title with a slash too", async () => {
    const [news, wiki] = [await agentWith("hackernews"), await agentWith("wikipedia")];

    expect((await news.call("GET", "/topstories.json")).result.data).toEqual([8, 9]);
    expect((await wiki.call("GET", "/api/rest_v1/page/summary/AC%2FDC")).result.data.title).toBe("AC/DC");
  });
});

test("with no key, builtin searches a packaged connection and says what it found", async () => {
  const agent = await agentWith("wikipedia", { model_config: { provider: "builtin" } });

  const { body } = await agent.chat("Search Wikipedia for Emmy Noether");

  expect(body.response).toMatch(/Here is what I found.*Emmy Noether was a mathematician/s);
});

test("with no key, builtin asks for what a write lacks, waits for approval, and takes a refusal", async () => {
  const agent = await agentWith("stripe", { model_config: { provider: "builtin" } });

  const { response, conversation_id } = (await agent.chat("Please refund a payment")).body;
  const {
    approvals: [approval],
  } = (await agent.chat({ message: "pi_3Mtw01", conversation_id })).body;
  const refused = await agent.chat({ approvals: [{ id: approval.id, approved: false }], conversation_id });

  expect(response).toBe("I can refund a payment for you. What is the payment ID?");
  expect(approval.details.data).toEqual({ payment_intent: "pi_3Mtw01" });
  expect(refused.body.response).toBe("All right, I have not done that.");
});
