import { expect, test } from "vitest";
import { startCalling } from "@/testing/calling";
import { acting, refund, shopRequest, startShop } from "@/testing/shop";

const { model, speech, workspace, agent, call } = await startCalling();
const shop = await startShop();
const service = await shop.connect(await agent());
const REFUND = 'POST /refunds {"amount":20}';

/** A call on which the agent has asked for approval, and has been heard to the end. */
async function asked(toolCall = refund(20), on = service) {
  model.reply(acting(toolCall));
  speech.speaks(() => ({ seconds: 0.1 }));
  const line = await call(on);
  line.say("Act");
  const { approvals } = await line.next("turn.completed");
  await line.next("speech.approval", ({ text }) => /go ahead|screen/.test(text));
  return { ...line, approvals };
}

test("the agent says what it would do, and a spoken yes runs the call", async () => {
  const line = await asked();
  expect(line.all("speech.approval")[0].text).toMatch(/Pays money back.*Amount: 20/);
  expect(shop.writes).toEqual([]);

  line.say("Yes please");

  expect((await line.next("turn.completed")).response).toContain('"done":true');
  expect(shop.writes).toEqual([REFUND]);
  const { segments } = await workspace.ok("GET", `/conversations/${line.id}/timeline`);
  expect(segments).toContainEqual(expect.objectContaining({ type: "caller_speech", label: "Yes please" }));
});

test.each([
  ["the key 1", (line) => line.send({ type: "dtmf", digits: "1" }), [REFUND]],
  ["the key 2", (line) => line.send({ type: "dtmf", digits: "2" }), []],
  ["a spoken no", (line) => line.say("No thanks"), []],
  ["a yes with a but", (line) => line.say("Yes but only ten"), []],
  [
    "the app",
    (line) => line.send({ type: "approvals", approvals: [{ id: line.approvals[0].id, approved: true }] }),
    [REFUND],
  ],
])("%s settles it", async (_how, answer, writes) => {
  const line = await asked();

  answer(line);

  expect((await line.next("turn.completed")).stop_reason).toBe("answered");
  expect(shop.writes).toEqual(writes);
});

test("a yes to what was cut off approves nothing, and the agent asks again", async () => {
  model.reply(acting(refund(20)));
  speech.speaks(() => ({ seconds: 30 }));
  const line = await call(service);
  line.say("Act");
  await line.next("saying");

  line.send({ type: "dtmf", digits: "1" });
  await line.next("clear");

  expect((await line.next("saying")).text).toContain("I need your approval");
  expect(shop.writes).toEqual([]);
});

test("a plan that must be reviewed and is too long to read out is left to the screen", async () => {
  const line = await asked(shopRequest("POST", "/refunds", { amount: 500, note: "word ".repeat(100) }));

  line.say("Yes");

  await line.next("speech.approval", ({ text }) => text.includes("screen"));
  expect(shop.writes).toEqual([]);
});

test("hanging up closes the call that waited", async () => {
  const line = await asked();

  await line.hangUp();

  expect((await line.transcript()).at(-1)).toContain("it was not made");
  expect((await line.conversation()).pending_approvals).toEqual([]);
});

test("a yes to being asked whether they are still there approves nothing", async () => {
  const silence = { checkInAfterMs: 20_000, checkIns: ["Still there?"], hangUpAfterMs: 600_000 };
  const line = await asked(refund(20), await shop.connect(await agent({ silence })));
  line.pass(21);
  await line.next("saying", ({ text }) => text === "Still there?");
  await line.next("mark");

  line.say("Yes");
  await line.next("speech.approval", ({ speaker }) => speaker === "caller");
  await Promise.race([line.next("turn.completed"), line.next("speech.approval", ({ text }) => /go ahead/.test(text))]);

  expect(shop.writes).toEqual([]);
});

test("a caller who cuts in stops a read through a connection that can also write", async () => {
  model.reply(acting(shopRequest("GET", "/slow")));
  const line = await call(service);
  line.say("Act");
  await line.next("tool.called");

  line.say("Never mind that, I have another question");

  expect(await line.next("tool.result")).toMatchObject({ status: "cancelled" });
});
