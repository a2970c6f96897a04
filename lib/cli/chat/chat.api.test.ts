import { expect, onTestFinished, test } from "vitest";
import { loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { shipping } from "@/testing/shipping";

const product = await startProduct();
const { model } = product;
const lastSaid = ({ messages }) => messages.at(-1);

async function setUp(config) {
  const workspace = await product.workspace();
  const service = shipping(workspace, await workspace.service(config));
  return { workspace, service, ...(await loggedIn(product.url, workspace)) };
}

/** Makes the model say one word and then wait. Gives the way to let it go on. */
function holdModel() {
  let release;
  const hold = new Promise((resolve) => (release = resolve));
  model.reply(() => ({ text: "First second.", hold }));
  onTestFinished(release);
  return release;
}

function trackOrders() {
  model.reply((body) =>
    lastSaid(body).role === "tool"
      ? { text: `It says ${lastSaid(body).content}` }
      : { toolCalls: [{ name: "track_order", arguments: { order: "A7" } }] },
  );
}

test("a reply is printed as it comes, and stdout holds nothing else", async () => {
  const { start } = await setUp();
  const release = holdModel();

  const chat = start("switchboard chat When do you open?");
  await chat.printed("First");
  release();

  expect(await chat.ended).toEqual({ code: 0, stdout: "First second.\n", stderr: "" });
  expect(lastSaid(model.requests[0].body).content).toBe("When do you open?");
});

test("flags choose the version set, the scope and the prompt's values, and a chat counts as playground", async () => {
  const { run, service, workspace } = await setUp();
  await service.promote("edge", "release");
  await service.save("prompt.md", "{scope_id} is on {context.plan} in {city}.");

  const flags = `--version-set edge --scope ana --context '{"plan": "gold"}' --var city=Lyon`;
  const { json } = await run(`switchboard chat Hi -s Desk ${flags} --json`);

  expect(json).toMatchObject({ response: "Hello there.", version_set: "edge", agent_version: 2 });
  expect(model.requests[0].body.messages[0].content).toContain("ana is on gold in Lyon.");
  expect((await workspace.ok("GET", `/conversations/${json.conversation_id}`)).traffic).toBe("playground");
});

test("each line of input is a turn of one conversation, until /new", async () => {
  const { run, workspace } = await setUp();

  const { events } = await run("switchboard chat --json", { input: "One\r\n\nTwo\n/new\nThree\n/exit\nFour\n" });

  expect(events).toHaveLength(3);
  expect(await workspace.transcript(events[0].conversation_id)).toHaveLength(4);
  expect(await workspace.transcript(events[2].conversation_id)).toEqual(["user: Three", "assistant: Hello there."]);
});

test("at a terminal a tool's result is asked for, and a failed turn does not end the chat", async () => {
  const { start } = await setUp({ tools_config: ["track_order"] });
  const chat = start("switchboard chat", { tty: true });

  model.reply(() => ({ status: 400, text: "Not today." }));
  chat.type("Hi\r");
  await chat.printed("Not today.");
  trackOrders();
  chat.type("Where is it?\r");
  await chat.printed("Result of track_order>");
  chat.type('{"city": "Lyon"}\r');
  await chat.printed('It says {"city":"Lyon"}');
  chat.type("\x04");

  expect(await chat.ended).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("Continue with: switchboard chat"),
  });
});

test("a single message gets its tool results from flags, at once or in a later command", async () => {
  const { run } = await setUp({ tools_config: ["track_order"] });
  trackOrders();

  const atOnce = await run("switchboard chat Where? --tool-result track_order=Lyon");
  const waiting = await run("switchboard chat Where?");
  const later = await run(waiting.stderr.match(/switchboard .*/)[0].replace("{…}", "Paris"));

  expect(atOnce).toEqual({ code: 0, stdout: "It says Lyon\n", stderr: '· tool track_order {"order":"A7"}\n' });
  expect([waiting.stdout, later.stdout]).toEqual(["", "It says Paris\n"]);
});

test("Ctrl-C cancels the turn on the server too", async () => {
  const { start, workspace } = await setUp();
  holdModel();
  const chat = start("switchboard chat Hi");
  await chat.printed("First");

  expect((await chat.stop()).code).toBe(130);

  await model.requests[0].closed;
  const [{ id }] = (await workspace.ok("GET", "/conversations?traffic=playground")).data;
  expect(await workspace.transcript(id)).toEqual(["user: Hi", "assistant: First "]);
});

test("no control sequence from the server reaches the terminal, and JSON keeps the text whole", async () => {
  const nasty = "a\x1b]0;title\x07b\x1b[2Jc\x9b31m\rd\u202Ee \x1b f";
  const { run, service } = await setUp();
  await service.patch({ name: nasty, description: nasty });
  model.reply(() => ({ text: nasty }));

  for (const command of ["chat Hi", "service list", "service show", "service show nothing", "chat Hi --json"]) {
    const { stdout, stderr } = await run(`switchboard ${command}`);
    expect(stdout + stderr).toContain("f");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202E/u);
  }
  expect((await run("switchboard chat Hi --json")).json.response).toBe(nasty);
});

const SMOKE_TESTS = ["conversation send-message", "conversation text-ws-smoke"];

test.each(SMOKE_TESTS)("%s starts a conversation, or goes on with one, and shows the answer", async (command) => {
  const { run, workspace } = await setUp();

  const { json } = await run(`switchboard platform ${command} -s Desk -m "Are you there?" --json`);
  const again = await run(`switchboard ${command} -s Desk --conversation-id ${json.conversation_id} --expect HELLO`);

  expect(json).toMatchObject({ response: "Hello there.", version_set: "release", first_text_ms: expect.any(Number) });
  expect(again.stdout).toMatch(/^✓ Desk answered over .*\nHello there\.\n$/s);
  expect(await workspace.transcript(json.conversation_id)).toEqual([
    "user: Are you there?",
    "assistant: Hello there.",
    "user: Hello",
    "assistant: Hello there.",
  ]);
});

test.each(SMOKE_TESTS)("%s names the conversation of a turn that failed", async (command) => {
  const { run, workspace } = await setUp();
  model.reply(() => ({ status: 400, text: "Not today." }));

  const { code, json } = await run(`switchboard ${command} --json`);

  expect([code, json.error.message]).toEqual([1, expect.stringContaining("Not today.")]);
  expect((await workspace.call("GET", `/conversations/${json.error.details.conversation_id}`)).status).toBe(200);
});

test.each(SMOKE_TESTS)(
  "%s fails on a wrong answer, a late one, a paused service and a viewer's key",
  async (command) => {
    const { run, service, workspace } = await setUp();
    async function failure(flags, env) {
      const { code, json } = await run(`switchboard ${command} ${flags} --json`, { env });
      return [code, json.error.code];
    }

    expect(await failure("--expect goodbye")).toEqual([1, "unexpected_answer"]);
    holdModel();
    expect(await failure("--timeout 1")).toEqual([1, "timed_out"]);
    await service.patch({ is_active: false });
    expect(await failure("")).toEqual([1, "service_paused"]);
    const { api_key } = await workspace.ok("POST", "/keys", { name: "Reader", role: "viewer" });
    expect((await failure("", { SWITCHBOARD_URL: product.url, SWITCHBOARD_API_KEY: api_key }))[0]).toBe(4);
  },
);
