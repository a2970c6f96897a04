import type { InputSchema } from "../../language/endpoint-inputs";
import { termsOf } from "../../terms";
import { fieldsOf } from "../arguments/fields";
import { deedOf, sentencesOf, type Deed } from "../phrasing";
import type { Tool } from "../tools";
import { labelOf, wordsOf } from "../wording";
import type { Endpoint } from "./read";

const MOST_WORDS = 9;
const USUAL: Record<string, { verb: string; deed: Deed } | undefined> = {
  GET: { verb: "get", deed: "read" },
  HEAD: { verb: "check", deed: "read" },
  OPTIONS: { verb: "check", deed: "read" },
  query: { verb: "get", deed: "read" },
  PUT: { verb: "update", deed: "change" },
  PATCH: { verb: "update", deed: "change" },
  DELETE: { verb: "delete", deed: "remove" },
};
const GIVES = /^(?:returns?|gives?|responds with)\b(?: an? (?:array|list) of)?(?: up to \d+)?/i;
const NOUN_PHRASE = /^(?:the|an?|all|one|every|each|my|your)\b/i;

/** An endpoint as a tool of its own, so that it is chosen and filled like any other. `taken` has the names in use. */
export function asTool(endpoint: Endpoint, taken: Set<string>): Tool {
  const { connection, title, verb, target, summary } = endpoint;
  const plain = purposeOf(endpoint);
  const choices = [plain, `${plain} in ${connection}`, `${plain} in ${connection} (${verb} ${target})`];
  const purpose = choices.find((choice) => !taken.has(choice)) ?? plain;
  taken.add(purpose);

  const [first = ""] = plain.split(" ");
  const usual = USUAL[verb]?.deed;
  return {
    name: purpose,
    label: plain,
    purpose,
    description: `${title}: ${sentencesOf(summary)[0] ?? plain}`,
    terms: new Set(termsOf(`${plain} ${title} ${wordsOf(connection)}`)),
    deed: usual === "read" || usual === "remove" ? usual : (deedOf(first) ?? usual ?? "other"),
    fields: fieldsOf(schemaOf(endpoint)),
  };
}

/** What it does, to follow "I can": from the start of its summary, or else from its path. */
function purposeOf({ verb, target, summary }: Endpoint): string {
  const usual = USUAL[verb]?.verb ?? "create";
  const [clause = ""] = (sentencesOf(summary)[0] ?? "").split(/[,;:(—]| - /);
  const words = clause
    .replace(GIVES, usual)
    .replace(/[`*]|[\s.…]+$/g, "")
    .split(" ")
    .filter(Boolean);
  const [first, ...rest] = words.slice(0, MOST_WORDS);
  if (!first) return `${usual} ${labelOf(target.replace(/\{[^}]*\}|\.\w+$|\bv\d+\b|\//g, " "))}`.trim();

  const lowered = first.toLowerCase();
  const order = [lowered, lowered.replace(/s$/, ""), lowered.replace(/es$/, "")].find(deedOf);
  const isNoun = NOUN_PHRASE.test(first) || (usual === "get" && !order);
  return [...(isNoun ? [usual, lowered] : [order ?? lowered.replace(/(?<=[^s])s$/, "")]), ...rest].join(" ");
}

/** All of its values side by side, since people do not say which belongs in the path. */
function schemaOf({ inputs, filledIn }: Endpoint): InputSchema & { additionalProperties: false } {
  const body = inputs.data.items ?? inputs.data;
  const parts = [inputs.path, inputs.params, body];
  const all = parts.flatMap(({ properties = {} }) => Object.entries(properties));
  const own = all.filter(
    ([name], index) => !filledIn.includes(name) && all.findIndex(([other]) => other === name) === index,
  );
  return {
    type: "object",
    properties: Object.fromEntries(own),
    required: parts.flatMap(({ required = [] }) => required),
    additionalProperties: false,
  };
}
