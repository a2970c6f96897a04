import { expect, test } from "vitest";
import { builtinChat } from "@/testing/builtin";

const GARAGE = `# City Garage

### GET /bikes
List bikes.
- \`state\` (query, one of ready | broken)

### GET /bikes/{bikeId}
Returns a single bike.
- \`bikeId\` (path, integer, required)

### DELETE /bikes/{bikeId}
Deletes a bike.
- \`bikeId\` (path, integer, required)

### POST /sites/{site}/repairs
Book a repair.
- \`email\` (data, string, required)
- \`bike\` (data, object, required)
- \`bike.id\` (data, integer, required)

## Excluded
### GET /wages
List wages.

## Access
- Leave {site} in a path as it is. It is filled in for you.`;
const EXAMPLE = "query($city: String!) { forecast(city: $city) { high } }";
const WEATHER = `### query forecast\nGet the weather forecast.\n- \`city\` (variable, String, required)\nExample: ${EXAMPLE}`;
const BY_HAND = "- GET /trains/late.json — returns an array of up to 50 delayed trains\n- GET /station/{code}.json";

function chat() {
  const blocks = Object.entries({ garage: GARAGE, weather: WEATHER, rail: BY_HAND }).map(
    ([name, text]) => `<connection name="${name}">\n${text}\n</connection>`,
  );
  return builtinChat({ prompt: blocks.join("\n\n"), tools: [{ name: "request" }] });
}
const request = (connection: string, method: string, endpoint: string, rest = {}) => ({
  call: "request",
  input: { connection, method, endpoint, ...rest },
});

test.each([
  ["Show me the broken bikes", request("garage", "GET", "/bikes", { params: { state: "broken" } })],
  ["Look up bike 12", request("garage", "GET", "/bikes/12")],
  ["Please remove bike 12", request("garage", "DELETE", "/bikes/12")],
  ["Which trains are delayed?", request("rail", "GET", "/trains/late.json")],
  ["Get station KGX", request("rail", "GET", "/station/KGX.json")],
  [
    "What is the weather in Oslo?",
    request("weather", "POST", "/", { data: { query: EXAMPLE, variables: { city: "Oslo" } } }),
  ],
])("%j calls the endpoint that it means", async (message, call) => {
  expect(await chat().say(message)).toEqual(call);
});

test("it asks for what an endpoint lacks, but not for what the context supplies", async () => {
  const { say } = chat();

  expect(await say("I want to book a repair for bike id 4")).toBe(
    "I can book a repair for you. What is the email address?",
  );
  expect(await say("kim@example.com")).toEqual(
    request("garage", "POST", "/sites/{site}/repairs", { data: { email: "kim@example.com", bike: { id: 4 } } }),
  );
});

test("loose words are not guessed into one of several texts, and a title is taken whole", async () => {
  const lines = ["team", "board", "title"].map((name) => `- \`${name}\` (data, string, required)`);
  const prompt = `<connection name="tasks">\n### POST /cards\nCreate a card.\n${lines.join("\n")}\n</connection>`;
  const { say } = builtinChat({ prompt, tools: [{ name: "request" }] });

  expect(await say("Create a card titled Broken link")).toContain("What is the team?");
  await say("web");
  expect((await say("bugs")).input.data).toEqual({ team: "web", board: "bugs", title: "Broken link" });
});

test("it offers no excluded endpoint, and never the bare tool", async () => {
  const { say } = chat();

  expect(await say("What can you do?")).toMatch(/^I can list bikes, get a single bike, delete a bike, book a repair/);
  expect(JSON.stringify(await say("List the wages"))).not.toContain("/wages");
});

test("an endpoint is called by its first sentence, also where that ends in ID", async () => {
  const prompt = '<connection name="a">\n### GET /keys/{id}\nFind a key by ID. Returns one key.\n</connection>';
  const { say } = builtinChat({ prompt, tools: [{ name: "request" }] });

  expect(await say("What can you do?")).toMatch(/^I can find a key by ID\./);
});

test("a follow-up repeats the last look-up with the new value", async () => {
  const { say, result } = chat();
  await say("Look up bike 12");
  await result({ status: 200, data: { id: 12 } });

  expect(await say("And 14?")).toEqual(request("garage", "GET", "/bikes/14"));
});

test.each([
  [
    {
      status: 200,
      data: { has_more: false, items: [{ self: "https://x.example/1", id: 1, owner: { name: "Kim" }, name: "Red" }] },
    },
    "Here is what I found:\n\n- name: Red, ID: 1, owner: Kim",
  ],
  [{ status: 200, data: { items: [] } }, "I found nothing."],
  [{ status: 204, data: null }, "Done."],
  [{ status: 200, data: { ok: false, error: "not_allowed" } }, "Sorry, “list bikes” did not work: not_allowed."],
  [
    { status: 200, data: { bikes: null }, errors: [{ message: "Too many" }] },
    "Sorry, “list bikes” did not work: Too many.",
  ],
  [
    'GET /bikes on garage failed with status 404: {"message":"x"}',
    "Sorry, “list bikes” did not work: it was not found.",
  ],
  [
    'GET /bikes on garage failed with status 500: {"error":{"message":"Disk full"}}',
    "Sorry, “list bikes” did not work: the system answered with status 500 (Disk full).",
  ],
  [
    "GET /bikes on garage is not allowed, and was not done. Do not try it another way. The reason given: Staff only",
    "Sorry, I am not allowed to do that. Staff only.",
  ],
])("the result %j is said plainly", async (value, said) => {
  const { say, result } = chat();
  await say("List the bikes");

  expect(await result(value, typeof value === "string" ? "error-json" : "json")).toBe(said);
});
