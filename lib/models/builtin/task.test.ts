import { expect, test } from "vitest";
import { builtinChat, takes } from "@/testing/builtin";

const text = { type: "string" };
const FERRY = {
  prompt: "Today is 2031-03-03.",
  knowledge: { "knowledge/ferry.md": "# Pets\nDogs travel free on the outer deck." },
  tools: [
    {
      name: "book_crossing",
      description: "Book a ferry crossing.",
      parameters: takes({
        full_name: text,
        date: text,
        cabin: { enum: ["inside", "sea_view"] },
        passengers: { type: "integer", minimum: 1, maximum: 6 },
      }),
    },
    { name: "get_weather", description: "Get the weather in a city.", parameters: takes({ city: text }) },
    { name: "find_booking", description: "Look up a booking.", parameters: takes({ booking_id: text }) },
    { name: "cancel_booking", description: "Cancel a booking.", parameters: takes({ booking_id: text }) },
  ],
};
const BOOKING = { full_name: "April May", date: "2031-03-04", cabin: "sea_view", passengers: 2 };

async function chatAfter(...messages: string[]) {
  const chat = builtinChat(FERRY);
  for (const message of messages) await chat.say(message);
  return chat;
}

test("it asks for what is missing, one thing at a time, and then calls the tool", async () => {
  const chat = builtinChat(FERRY);

  expect(await chat.say("I'd like to book a crossing")).toBe("I can book a crossing for you. What is your full name?");
  expect(await chat.say("April May")).toBe("What day would you like?");
  expect(await chat.say("tomorrow")).toBe("Which cabin: inside or sea view?");
  expect(await chat.say("the second one")).toBe("How many passengers (1 to 6)?");
  expect(await chat.say("nine")).toMatch(/^Sorry.*How many passengers/);
  expect(await chat.say("two")).toEqual({ call: "book_crossing", input: BOOKING });
  expect(await chat.result({ ok: true })).toBe("Done.");
  expect(await chat.say("Thanks!")).toBe("You're welcome!");
});

test("one reply can answer several questions, and a later one can correct it", async () => {
  const chat = await chatAfter("Book a crossing", "April May", "Friday, with a sea view", "Actually make it tomorrow");

  expect(await chat.say("2")).toEqual({ call: "book_crossing", input: BOOKING });
});

test("a question in between is answered, and the task goes on", async () => {
  const chat = await chatAfter("Book a sea view crossing tomorrow for 2 passengers");

  expect(await chat.say("Do dogs travel free?")).toMatch(
    /outer deck.*Back to your request\. What is your full name\?$/s,
  );
  expect(await chat.say("April May")).toEqual({ call: "book_crossing", input: BOOKING });
});

test("another tool in between leaves the task's arguments alone", async () => {
  const chat = await chatAfter("Book a sea view crossing tomorrow for 2 passengers");

  expect(await chat.say("What's the weather in Oslo?")).toEqual({ call: "get_weather", input: { city: "Oslo" } });
  expect(await chat.result("Sleet.")).toBe("Sleet.\n\nBack to your request. What is your full name?");
  expect(await chat.say("April May")).toEqual({ call: "book_crossing", input: BOOKING });
});

test.each([[["Never mind"]], [["Do dogs travel free?", "Are pets allowed on deck?"]]])(
  "after %j the task is dropped",
  async (asides) => {
    const chat = await chatAfter("Book a sea view crossing tomorrow for 2 passengers", ...asides);

    expect(await chat.say("Kim Doe")).toContain("I don't know");
  },
);

test("a name given earlier is not asked for again", async () => {
  const chat = await chatAfter("Hello, my name is Kim Doe");

  expect(await chat.say("Book a crossing")).toContain("What day");
});

test("“it” is the thing that was just looked up, and without “it” the id is asked for", async () => {
  for (const [message, reply] of [
    ["Cancel it", { call: "cancel_booking", input: { booking_id: "FB-2210" } }],
    ["Cancel a booking", "I can cancel the booking for you. What is the booking ID?"],
  ]) {
    const chat = await chatAfter("Look up booking FB-2210");
    await chat.result({ status: "paid" });

    expect(await chat.say(message)).toEqual(reply);
  }
});

test("a value in lower case keeps a word that could also ask for a deed", async () => {
  const chat = await chatAfter();

  expect(await chat.say("what's the weather in new delhi")).toEqual({
    call: "get_weather",
    input: { city: "new delhi" },
  });
});

test("a follow-up repeats a look-up with the new value", async () => {
  const chat = await chatAfter("What's the weather in Oslo?");
  await chat.result("Sleet.");

  expect(await chat.say("And in Bergen?")).toEqual({ call: "get_weather", input: { city: "Bergen" } });
});
