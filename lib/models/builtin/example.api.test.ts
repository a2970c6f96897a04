import { expect, test } from "vitest";
import { readAgentFolder } from "@/lib/agents/files/folder";
import { productPath } from "@/lib/platform/paths";
import { startProduct } from "@/testing/product";

const product = await startProduct({ OPENAI_BASE_URL: "", OPENAI_API_KEY: "" });
const files = await readAgentFolder(productPath("examples", "clinic-front-desk"));
const service = await (await product.workspace()).service();
for (const [path, content] of files) await service.save(path, content);

const [hours, firstVisit, booking, time] = JSON.parse(files.get("switchboard.json")).starters;
const chat = async (request: object) => (await service.chat({ version_set: "edge", ...request })).body;

test.each([
  [hours, /Saturdays from 9 am to 1 pm.*Source: knowledge\/hours-and-location\.md/s],
  [firstVisit, /bring:.*photo ID/s],
  [time, /^It is \d\d:\d\d on \w+day, .* \(America\/Chicago\)\.$/],
])("with no key, the example answers its own suggestion %j", async (message, answer) => {
  expect((await chat({ message })).response).toMatch(answer);
});

test("with no key, the example asks for a name, calls its tool and reports the result", async () => {
  const { response, conversation_id } = await chat({ message: booking });
  expect(response).toContain("full name?");

  const [call] = (await chat({ conversation_id, message: "Kim Doe" })).tool_calls;
  expect(call.arguments).toMatchObject({ patient_name: "Kim Doe", visit_type: "check-up", time: "10:00", phone: null });
  expect(new Date(call.arguments.date).getUTCDay()).toBe(2);

  const tool_results = [{ tool_call_id: call.id, result: { status: "confirmed" } }];
  expect((await chat({ conversation_id, tool_results })).response).toContain("Status: confirmed");
});

test("with no key, the example offers another time for a refused request, confirms it, and says goodbye", async () => {
  const { conversation_id } = await chat({ message: booking });
  const say = (message: string) => chat({ conversation_id, message });
  const answer = (result: object) => chat({ conversation_id, tool_results: [{ name: "request_appointment", result }] });
  await say("Kim Doe");

  expect(await answer({ status: "unavailable" })).toMatchObject({ state: "not_booked" });
  const [call] = (await say("How about Friday at 2 pm?")).tool_calls;
  expect(call.arguments).toMatchObject({ patient_name: "Kim Doe", visit_type: "check-up", time: "14:00" });
  expect(await answer({ status: "confirmed" })).toMatchObject({ state: "booked" });
  expect(await say("No, that's all")).toMatchObject({ state: "goodbye", ended: true });
});

test("with no key, an emergency interrupts the example's booking", async () => {
  const { conversation_id } = await chat({ message: booking });

  const reply = await chat({ conversation_id, message: "My chest hurts badly" });

  expect(reply).toMatchObject({ state: "emergency", response: expect.stringContaining("call 911") });
});
