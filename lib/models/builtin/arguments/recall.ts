import { isRecord } from "@/lib/platform/clean";
import type { Exchange } from "../conversation";
import { hasSucceeded } from "../results";
import { labelOf } from "../wording";
import type { Field } from "./fields";
import { readMessage, type Reader } from "./read-message";
import { allowed } from "./values";

const RECENT_EXCHANGES = 10;
const POINTS_BACK = /\b(?:it|that|this|them|same|there)\b/i;
const ABOUT_ONESELF = /\b(?:my|i['’]m|i am|this is|reach me|call me)\b/i;

/** A value from earlier in the conversation: who the user is, or the thing that "it" in the request points to. */
export async function recall(field: Field, request: string, earlier: Exchange[], reader: Reader): Promise<unknown> {
  const unchanged = keptForAnotherTime(field, earlier, reader);
  if (unchanged !== undefined) return unchanged;

  const isPersonal =
    (["name", "email", "phone"].includes(field.kind) && !/\b(?:to|recipient|new|assignee)\b/.test(field.label)) ||
    /\b(?:birth|dob)/.test(field.label);
  const isPointedTo = ["id", "path", "url", "place", "number"].includes(field.kind) && POINTS_BACK.test(request);
  if (!isPersonal && !(isPointedTo && (field.kind !== "number" || /ID|number/.test(field.label)))) return undefined;

  for (const { message, tools } of earlier.slice(-RECENT_EXCHANGES).reverse()) {
    const records = tools.flatMap(({ input, output }) => [input, output && "value" in output ? output.value : null]);
    // The same tool again, for a name that nobody repeats, may well be for somebody else.
    const mayReuse = isPointedTo || !tools.some((use) => use.name === reader.tool.name);
    const used = records.flatMap((record) => (isRecord(record) && mayReuse ? Object.entries(record) : []));
    const value = used.find(([key]) => labelOf(key) === field.label)?.[1];
    if (value != null && allowed(field, value) !== undefined) return value;

    if (isPersonal && !ABOUT_ONESELF.test(message)) continue;
    const said = await readMessage(message, new Map(), undefined, {
      ...reader,
      tool: { ...reader.tool, deed: undefined },
    });
    if (said.has(field)) return said.get(field);
  }
  return undefined;
}

/** Right after a call for some day or time was turned down, another try changes only the day and the time. */
function keptForAnotherTime(field: Field, earlier: Exchange[], { tool }: Reader): unknown {
  const isMoment = ({ kind }: Field) => kind === "date" || kind === "time";
  const last = earlier.at(-1)?.tools.findLast(({ name }) => name === tool.name);
  if (!last || hasSucceeded(last) || isMoment(field) || !tool.fields.some(isMoment)) return undefined;
  return field.path.reduce((value, key) => (isRecord(value) ? value[key] : undefined), last.input) ?? undefined;
}
