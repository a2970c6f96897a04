import { describe, expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;

describe("the list", async () => {
  const workspace = await product.workspace();
  const [desk, shop] = [await workspace.service(), await workspace.service({ name: "Shop" })];
  await desk.chat({ message: "Où est le CAFÉ?", scope_id: "scope-1" });
  await desk.chat("A 100% refund, please");
  await desk.chat({ message: "Only trying", traffic: "playground" });
  const { conversation_id } = (await shop.chat("First about shoes")).body;
  await shop.chat({ conversation_id, message: "Then a refund" });
  await shop.chat("Last");
  const titles = async (query) => (await workspace.ok("GET", `/conversations?${query}`)).data.map(({ title }) => title);

  test.each([
    ["", ["Last", "First about shoes", "A 100% refund, please", "Où est le CAFÉ?"]],
    ["traffic=playground", ["Only trying"]],
    ["q=refund", ["First about shoes", "A 100% refund, please"]],
    ["q=refund+shoes", ["First about shoes"]],
    ["q=café", ["Où est le CAFÉ?"]],
    ["q=%25", ["A 100% refund, please"]],
    [`q=${conversation_id}`, ["First about shoes"]],
    [`service_id=${shop.id}`, ["Last", "First about shoes"]],
    ["scope_id=scope-1", ["Où est le CAFÉ?"]],
    ["channel=voice", []],
    ["status=failed", []],
    ["to=2020-01-01", []],
    ["from=2020-01-01T00:00:00%2B02:00&limit=1", ["Last"]],
  ])("?%s", async (query, expected) => {
    expect(await titles(query)).toEqual(expected);
  });

  test.each(["limit=101", "limit=0", "cursor=x", "from=yesterday", "service_id=x"])(
    "refuses ?%s by name",
    async (query) => {
      const { status, body } = await workspace.call("GET", `/conversations?${query}`);

      expect(status).toBe(422);
      expect(body.error.message).toContain(query.split("=")[0]);
    },
  );
});

test("five conversations with one timestamp, read two at a time, are each listed once", async () => {
  const workspace = await product.workspace();
  const service = await workspace.service();
  for (const message of "abcde") await service.chat(message);
  await product.sql("UPDATE conversations SET started_at = '2026-03-01T10:00:00.123Z' WHERE workspace_id = $1", [
    workspace.id,
  ]);

  const pages = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await workspace.ok("GET", `/conversations?limit=2&cursor=${cursor}`);
    pages.push(page.data.map(({ title }) => title).join(""));
    cursor = page.next_cursor;
  }

  expect(pages).toEqual(["ed", "cb", "a"]);
});

test.each([1, 60, 150, 10_000])(
  "with a budget of %i tokens, every prompt trace is what the model got",
  async (historyTokens) => {
    const workspace = await product.workspace();
    const service = await workspace.service(
      { system_prompt: "Turn {n}.", tools_config: ["echo"] },
      { limits: { historyTokens } },
    );
    const echo = { name: "echo", arguments: { text: "some words to fill the budget", a: 1 } };
    model.reply(() => (model.requests.length % 3 === 0 ? {} : { toolCalls: [echo, echo] }));
    let conversation_id;
    for (const n of [1, 2, 3, 4]) {
      ({ conversation_id } = (
        await service.chat({ message: `Question ${n}`, conversation_id, template_vars: { n } })
      ).body);
    }

    const { data } = await workspace.ok("GET", `/conversations/${conversation_id}/events?limit=100`);
    const calls = data.filter(({ type }) => type === "model.called");
    expect(calls).toHaveLength(12);
    for (const [index, { seq }] of calls.entries()) {
      const trace = await workspace.ok("GET", `/conversations/${conversation_id}/prompts/${seq}`);
      const sent = model.requests[index].body;
      const gist = ({ role, content, tool_call_id, tool_calls }) => [
        role,
        content ?? "",
        tool_call_id,
        tool_calls?.map(({ id }) => id),
      ];
      expect([{ role: "system", content: trace.system }, ...trace.messages].map(gist)).toEqual(sent.messages.map(gist));
      expect(trace.tools).toEqual(sent.tools.map((tool) => tool.function));
    }
  },
);

test("a long conversation gives the model all that fits, returns every message, and stores its prompt once", async () => {
  const workspace = await product.workspace();
  const service = await workspace.service();
  let conversation_id;
  for (let turn = 0; turn < 130; turn++)
    ({ conversation_id } = (await service.chat({ message: `Q${turn}`, conversation_id })).body);

  expect(model.requests.at(-1).body.messages).toHaveLength(260);
  expect(await workspace.transcript(conversation_id)).toHaveLength(260);
  expect(await product.sql("SELECT text FROM prompt_parts WHERE workspace_id = $1", [workspace.id])).toEqual([
    { text: "Be brief." },
  ]);

  const page = await workspace.ok("GET", `/conversations/${conversation_id}/events?limit=2&cursor=5`);
  expect(page).toMatchObject({ data: [{ seq: 6 }, { seq: 7 }], next_cursor: "7" });
});
