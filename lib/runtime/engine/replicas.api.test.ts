import { expect, test } from "vitest";
import { clientFor, readEvents, textOf } from "@/testing/client";
import { gate } from "@/testing/gate";
import { startProduct } from "@/testing/product";
import { startReplica } from "@/testing/replica";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();
const service = await workspace.service({ tools_config: ["sleep"] });

async function otherReplica() {
  const replica = await startReplica(product.env);
  return { replica, there: serviceOn(clientFor(replica.url, { "X-API-Key": workspace.key }), service) };
}

async function resume(conversationId) {
  return readEvents(await workspace.fetch("GET", `/conversations/${conversationId}/stream`));
}

test("a turn goes on without its client, who resumes it on another replica: the text so far, then the rest", async () => {
  const { there } = await otherReplica();
  const held = gate();
  const start = `${'\u0001"長😀a😀b'.repeat(1500)} `;
  model.reply(() => ({ text: `${start}two three`, hold: held.opened, tokenMs: 20 }));
  const original = await there.stream("Count");
  const { conversation_id } = await original.until("turn.started");
  await original.until("text.delta");
  await original.close();

  expect((await service.chat({ message: "Me too", conversation_id })).status).toBe(409);
  const resumed = await resume(conversation_id);
  await resumed.until("text.delta");
  held.open();

  const events = await resumed.all();
  expect(textOf(events)).toBe(`${start}two three`);
  expect(events.filter(({ text }) => text && !text.isWellFormed())).toEqual([]);
  expect(events.at(-1).type).toBe("turn.completed");
  expect(textOf(await (await resume(conversation_id)).all())).toBe(`${start}two three`);
});

test("a turn is cancelled from another replica, even after the bus was cut", async () => {
  const { there } = await otherReplica();
  model.reply(() => ({ hold: gate().opened }));
  const listeners =
    "FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%' AND state = 'idle'";
  const cut = (await product.sql(`SELECT pid, pg_terminate_backend(pid) ${listeners}`)).map(({ pid }) => pid);
  await expect
    .poll(() => product.sql(`SELECT ${listeners} AND pid <> ALL($1)`, [cut]), { timeout: 20_000 })
    .toHaveLength(2);
  const events = await there.stream("Hi");
  const { conversation_id } = await events.until("turn.started");

  await workspace.ok("POST", `/conversations/${conversation_id}/cancel`);

  expect((await events.until("turn.completed")).stop_reason).toBe("cancelled");
});

test("after kill -9 a completed turn is there, a running tool is closed as cancelled, and the conversation goes on", async () => {
  const { replica, there } = await otherReplica();
  const { conversation_id } = (await there.chat("One")).body;
  model.reply(() => ({ toolCalls: [{ name: "sleep", arguments: { ms: 60_000 } }] }));
  await (await there.stream({ message: "Sleep", conversation_id })).until("tool.called");
  const watcher = await resume(conversation_id);

  await replica.stop("SIGKILL");

  expect(await watcher.until("turn.failed")).toMatchObject({ error: { code: "interrupted" }, kept: true });
  model.reset();
  expect((await service.chat({ message: "hi", conversation_id })).status).toBe(200);
  const { messages } = await workspace.ok("GET", `/conversations/${conversation_id}`);
  expect(messages).toMatchObject([
    { content: "One" },
    { content: "Hello there." },
    { content: "Sleep" },
    { tool_calls: [{ name: "sleep" }] },
    { role: "tool", status: "cancelled" },
    { content: "hi" },
    { content: "Hello there." },
  ]);
});

test("the list does not show a dead server's turn as running", async () => {
  const { replica, there } = await otherReplica();
  model.reply(() => ({ hold: gate().opened }));
  await (await there.stream("Hi")).until("text.delta");
  const newestStatus = async () => (await workspace.ok("GET", "/conversations?limit=1")).data[0].status;
  expect(await newestStatus()).toBe("running");

  await replica.stop("SIGKILL");

  await expect.poll(newestStatus, { timeout: 30_000 }).toBe("failed");
});

test("a holder whose lease ran out loses the conversation, and can write no more to it", async () => {
  const held = gate();
  model.reply(() => ({ text: "too late", hold: held.opened }));
  const { replica, there } = await otherReplica();
  const stalled = await there.stream("First");
  const { conversation_id } = await stalled.until("turn.started");
  await stalled.until("text.delta");
  process.kill(replica.pid, "SIGSTOP");
  await product.sql("UPDATE conversations SET lease_until = now() - interval '1 second' WHERE id = $1", [
    conversation_id,
  ]);

  model.reset();
  await service.chat({ message: "Second", conversation_id });
  process.kill(replica.pid, "SIGCONT");
  held.open();

  expect((await stalled.all()).at(-1)).toMatchObject({ type: "turn.failed", error: { code: "interrupted" } });
  expect(await workspace.transcript(conversation_id)).toEqual(["user: Second", "assistant: Hello there."]);
});

test("a server that is told to stop finishes its turn first", async () => {
  const { replica, there } = await otherReplica();
  model.reply(() => ({ text: "one two three four", tokenMs: 100 }));
  const events = await there.stream("Count");
  await events.until("text.delta");

  await replica.stop("SIGTERM");

  expect((await events.all()).at(-1)).toMatchObject({ type: "turn.completed", response: "one two three four" });
  expect((await replica.ended).code).toBe(0);
});
