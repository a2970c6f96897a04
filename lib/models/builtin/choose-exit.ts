import { NO, YES } from "./arguments/answers";
import { readingsOf, type Reading } from "./conditions";
import type { ToolUse } from "./conversation";
import { interpret, type Situation } from "./intent";
import { clausesOf, formOf, withoutPleasantries } from "./phrasing";
import { GIVING_UP } from "./respond";
import { BAD_NEWS, hasSucceeded } from "./results";
import { isFarewell } from "./small-talk";
import { readTools } from "./tools";

/** A wrong exit does more harm than a missed one, which the user can still reach by saying more. */
const CLOSE_ENOUGH = { meaning: 0.45, wordsAlone: 0.45 };
const ANY_RESULT = /\b(?:result|answer|respon[sd]\w*|returned|called|made|sent|submitted)\b/i;

type Exit = Reading & { index: number };

/** The index of the condition that holds. Where it may not stay and none does, the last is taken for the default. */
export async function chooseExit(
  conditions: string[],
  situation: Situation,
  { mayStay }: { mayStay: boolean },
): Promise<number | undefined> {
  const exits = conditions.flatMap((condition, index) =>
    readingsOf(condition).map((reading) => ({ ...reading, index })),
  );
  const used = situation.conversation.current.tools.findLast(({ name }) => name !== "get_current_time");
  // Once a tool has run, the message itself has already been weighed.
  const isWeighed = mayStay && situation.conversation.current.tools.length > 0;

  const chosen =
    (used && byResult(exits, used)) ??
    (isWeighed ? undefined : await byMessage(exits, situation)) ??
    exits.find(({ kind }) => kind === "otherwise");
  return chosen?.index ?? (mayStay ? undefined : conditions.length - 1);
}

function byResult(exits: Exit[], used: ToolUse): Exit | undefined {
  const outcomes = exits.flatMap((exit) => (exit.kind === "result" ? exit : []));
  const isBad = !hasSucceeded(used);
  return (
    outcomes.find(({ text }) => BAD_NEWS.test(text) === isBad) ??
    outcomes.find(({ text }) => ANY_RESULT.test(text) && !BAD_NEWS.test(text))
  );
}

async function byMessage(exits: Exit[], situation: Situation): Promise<Exit | undefined> {
  const { message, conversation } = situation;
  const ofKind = (...kinds: Reading["kind"][]) =>
    kinds.map((kind) => exits.find((exit) => exit.kind === kind)).find(Boolean);
  const plain = withoutPleasantries(message);
  const lastReply = conversation.earlier.at(-1)?.reply ?? "";
  const wasAsked = lastReply.endsWith("?");
  const isShort = plain.split(/\s+/).length <= 4;

  if (isFarewell(message)) return ofKind("farewell", "givingUp", "no");
  if (GIVING_UP.test(plain)) return ofKind("givingUp", "no", "farewell");
  const bySubject = (await byTopic(exits, situation)) ?? (await byWish(exits, situation));
  if (bySubject) return bySubject;

  if (wasAsked && NO.test(plain) && /anything else|something else/i.test(lastReply) && isShort)
    return ofKind("farewell", "no");
  if (wasAsked && NO.test(plain)) return ofKind("no", "answered");
  if (wasAsked && YES.test(message.trim())) return ofKind("yes", "answered", "anyQuestion");
  if (formOf(message) !== "statement") return ofKind("anyQuestion", "anyNeed");
  if (!plain) return undefined;
  return wasAsked ? ofKind("answered", "anyNeed") : ofKind("anyNeed");
}

async function byTopic(exits: Exit[], { message, ranking }: Situation): Promise<Exit | undefined> {
  const topics = exits.flatMap((exit) => (exit.kind === "topic" ? exit : []));
  const index = ranking.buildIndex(topics, ({ text }) => text);
  const queries = new Set([message, ...clausesOf(message).slice(0, 4)]);
  const hits = (await Promise.all([...queries].map((query) => index.search(query, topics.length)))).flat();
  const close = hits.filter(({ meaning, score }) =>
    meaning === null ? score >= CLOSE_ENOUGH.wordsAlone : meaning >= CLOSE_ENOUGH.meaning,
  );
  return close.sort((a, b) => (b.meaning ?? b.score) - (a.meaning ?? a.score))[0]?.item;
}

/** Wanting something is asking for it, so each wish is weighed as a tool would be. */
async function byWish(exits: Exit[], situation: Situation): Promise<Exit | undefined> {
  const wishes = exits.flatMap((exit) => (exit.kind === "wish" ? exit : []));
  const tools = readTools({
    tools: wishes.map(({ text }) => ({
      type: "function",
      name: text,
      description: text,
      inputSchema: { type: "object", properties: {} },
    })),
  });
  const intent = await interpret({ ...situation, tools });
  return intent && "tool" in intent ? wishes[tools.indexOf(intent.tool)] : undefined;
}
