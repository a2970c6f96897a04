import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import { LOAD_SKILL } from "../language/guidance-block";
import { termsOf } from "../terms";
import { fieldsOf, type Field } from "./arguments/fields";
import { deedOf, firstWord, type Deed } from "./phrasing";
import { labelOf, wordsOf } from "./wording";

/** Verbs that act on something, but that no other verb can stand for. */
const OTHER_VERBS = /^(?:start|stop|build|run|set|save|pay|transfer|report|reset|renew|block|play|turn|close|assign)$/;
/** "order_status" orders nothing. */
const LOOK_UP_NOUN = / (?:status|info|details|history|availability|lookup|search)$/;

/** A tool, as far as its name, description and schema explain it. */
export interface Tool {
  name: string;
  label: string;
  /** What it does, to follow "I can". */
  purpose: string;
  description: string;
  /** The stems of its name and description. In a message they ask for the tool, and are no argument. */
  terms: Set<string>;
  deed: Deed | "other" | undefined;
  fields: Field[];
}

/** Without the tool that loads skills: they are instructions, which only a language model can follow. */
export function readTools({
  tools = [],
  toolChoice,
}: Pick<LanguageModelV3CallOptions, "tools" | "toolChoice">): Tool[] {
  if (toolChoice?.type === "none") return [];
  return tools
    .filter((tool) => tool.type === "function")
    .filter(({ name }) => name !== LOAD_SKILL)
    .map(({ name, description = "", inputSchema }) => {
      const words = wordsOf(name);
      // Examples in a description are what users will say as arguments.
      const gist = description.split(/\b(?:e\.g\.|for example|such as)/i)[0] ?? "";

      return {
        name,
        label: labelOf(name),
        purpose: purposeOf(labelOf(name)),
        description,
        terms: new Set(termsOf(`${words} ${gist}`)),
        deed: deedOfTool(words, description),
        fields: fieldsOf(inputSchema),
      };
    });
}

function deedOfTool(name: string, description: string): Tool["deed"] {
  const [first = "", ...rest] = name.split(" ");
  const isNoun = rest.length === 1 && /^(?:order|book|file|email|message|schedule|request|post)$/.test(first);
  if (isNoun && LOOK_UP_NOUN.test(name)) return "read";

  const described = firstWord(description)
    .toLowerCase()
    .replace(/^returns$/, "get")
    .replace(/s$/, "");
  // Most words at the end of a name are nouns, as in "train_schedule".
  const trailing = / (create|add|send|update|cancel|delete|remove|get|list|search|lookup)$/.exec(name)?.[1] ?? "";
  for (const verb of [first, described, trailing]) {
    const deed = deedOf(verb) ?? (OTHER_VERBS.test(verb) ? "other" : undefined);
    if (deed) return deed;
  }
  return undefined;
}

/** "send invoice" gives "send an invoice". A name that is no verb and object is only quoted. */
function purposeOf(label: string): string {
  const [verb = "", ...rest] = label.split(" ");
  const object = rest.join(" ");
  const deed = deedOf(verb);
  if (
    !(deed || OTHER_VERBS.test(verb)) ||
    verb === "new" ||
    (LOOK_UP_NOUN.test(` ${object}`) && deed === "create") ||
    !object ||
    rest.some((word) => termsOf(word).length === 0)
  )
    return `use “${label}”`;

  const spoken = verb === "lookup" ? "look up" : verb;
  if (/[^su]s$|^up |^(?:money|music|data)$/.test(object)) return `${spoken} ${object}`;
  if (deed !== "create" && deed !== "send") return `${spoken} the ${object}`;
  return `${spoken} ${/^[aeio]/i.test(object) ? "an" : "a"} ${object}`;
}
