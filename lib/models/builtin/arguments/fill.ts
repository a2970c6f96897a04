import type { Conversation } from "../conversation";
import type { Ranking } from "../ranking";
import type { Tool } from "../tools";
import { objectIn } from "./answers";
import { clockOf } from "./clock";
import type { Field } from "./fields";
import { inputOf } from "./input";
import { readMessage, type Values } from "./read-message";
import { recall } from "./recall";

/** A message of the user, and the fields that it was the reply for. */
export interface Utterance {
  text: string;
  asked?: Field[];
}

export interface Filling {
  /** What the user gave. */
  given: Record<string, unknown>;
  /** The same, with defaults and nulls where the schema demands a key. */
  input: Record<string, unknown>;
  missing: Field[];
  /** Whether the last message gave anything. */
  progressed: boolean;
}

/** Fills a tool's arguments from a request and the replies that followed it. */
export async function fillArguments(
  tool: Tool,
  said: Utterance[],
  conversation: Conversation,
  ranking: Ranking,
): Promise<Filling> {
  const reader = { tool, ranking, clock: clockOf(conversation.instructions) };
  const request = said[0]?.text ?? "";
  const spelledOut = objectIn(request);
  const values: Values = new Map();
  const isMissing = (field: Field) => field.required && !values.has(field) && !spelledOut?.[field.path[0] ?? ""];

  let progressed = false;
  for (const [index, { text, asked }] of said.entries()) {
    if (index === 0 && spelledOut) continue;
    const found = await readMessage(text, values, asked?.find(isMissing), reader);
    for (const [field, value] of found) values.set(field, value);
    progressed = found.size > 0;
    if (index === 0) {
      const before = conversation.earlier.slice(0, conversation.earlier.length - (said.length - 1));
      for (const field of tool.fields.filter(isMissing)) {
        const value = await recall(field, request, before, reader);
        if (value !== undefined) values.set(field, value);
      }
    }
    splitFullName(values, tool.fields);
  }

  const defaults = tool.fields.filter((field) => !values.has(field) && field.otherwise !== undefined);
  const complete = new Map([...values, ...defaults.map((field) => [field, field.otherwise] as const)]);
  return {
    given: inputOf(values, reader.clock),
    input: { ...inputOf(complete, reader.clock), ...spelledOut },
    missing: tool.fields.filter(isMissing),
    progressed,
  };
}

/** Asked for a first name, people give the whole. */
function splitFullName(values: Values, fields: Field[]): void {
  const first = fields.find((field) => /^(?:first|given) name$/.test(field.label));
  const last = fields.find((field) => /^(?:last name|family name|surname)$/.test(field.label));
  if (!first || !last || values.has(last)) return;
  const [given, ...family] = String(values.get(first) ?? "").split(" ");
  if (family.length > 0) values.set(first, given).set(last, family.join(" "));
}
