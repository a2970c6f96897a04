import { Severity } from "@/lib/agents/behaviors/schema";
import { isTimeZone } from "@/lib/agents/files/schema";
import { startOf } from "@/lib/platform/clean";
import { localTime } from "./clock";
import type { Tool } from "./tool";

const LONGEST_REASON = 500;

const getCurrentTime: Tool = {
  name: "get_current_time",
  kind: "built_in",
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
  kind: "built_in",
  description: "Repeat a text back unchanged.",
  // Nothing is required: as a tool for trying things out, it gives back whatever it is given.
  parameters: { type: "object", properties: { text: { type: "string", description: "The text to repeat." } } },
  writes: false,
  run: (input) => input,
};

const escalate: Tool = {
  name: "escalate",
  kind: "built_in",
  description: "Ask a human operator to join the conversation, when the user wants to talk to a real person.",
  // Nothing is required, so that no call for help fails over its arguments.
  parameters: {
    type: "object",
    properties: {
      reason: { type: "string", description: "Why a person is needed, in one sentence for the operator." },
      severity: { type: "string", enum: Severity.options, description: "How urgent it is. By default medium." },
    },
  },
  writes: true,
  async run(input, context) {
    const reason = startOf(String(input.reason ?? "").trim(), LONGEST_REASON) || "The agent asked for a person.";
    await context.escalate({ reason, severity: Severity.catch("medium").parse(input.severity) });
    return "A person has been asked to join. It may take a while, and the conversation can go on meanwhile.";
  },
};

/** Tools that run on the server when an agent lists them by name. */
export const BUILT_IN_TOOLS = new Map([getCurrentTime, echo, escalate].map((tool) => [tool.name, tool]));
