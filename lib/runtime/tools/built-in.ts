import { isTimeZone } from "@/lib/agents/files/schema";
import { localTime } from "./clock";
import type { Tool } from "./tool";

const getCurrentTime: Tool = {
  name: "get_current_time",
  description: "Get the current date, time and day of the week.",
  parameters: {
    type: "object",
    properties: {
      time_zone: { type: "string", description: "An IANA time zone, such as Europe/Paris. By default the agent's." },
    },
  },
  writes: false,
  run(input, context) {
    const timeZone = String(input.time_zone || context.timeZone);
    if (!isTimeZone(timeZone)) throw new Error(`"${timeZone}" is not an IANA time zone, such as Europe/Paris.`);
    const now = new Date();
    return { ...localTime(now, timeZone), time_zone: timeZone, iso: now.toISOString() };
  },
};

const echo: Tool = {
  name: "echo",
  description: "Repeat a text back unchanged.",
  // Nothing is required: as a tool for trying things out, it gives back whatever it is given.
  parameters: { type: "object", properties: { text: { type: "string", description: "The text to repeat." } } },
  writes: false,
  run: (input) => input,
};

/** Tools that run on the server when an agent lists them by name. */
export const BUILT_IN_TOOLS = new Map([getCurrentTime, echo].map((tool) => [tool.name, tool]));
