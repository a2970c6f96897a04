import type { Approval } from "../../tools/schema";

const MOST_FACTS = { confirm: 6, review: 20 };
const LONGEST_FACT = 200;
/** These say how a call travels through a connection, which means nothing to a listener. */
const PLUMBING = new Set(["connection", "method", "endpoint", "headers"]);

/** What a call would do, in words for the ear. Undefined where it must be reviewed in full, and is too long for that. */
export function spokenPlan({ tier, summary, reason, details }: Approval): string | undefined {
  const isPlumbing = (name: string) => "connection" in details && PLUMBING.has(name);
  const facts = Object.entries(details).flatMap(([name, value]) => (isPlumbing(name) ? [] : factsOf(name, value)));
  const spoken = facts.filter((fact) => fact.length <= LONGEST_FACT).slice(0, MOST_FACTS[tier]);
  if (tier === "review" && spoken.length < facts.length) return undefined;
  const sentences = [reason, summary, ...spoken].flatMap((text) => text?.trim().replace(/[.!?]$/, "") || []);
  return `${sentences.join(". ")}.`;
}

function factsOf(name: string, value: unknown): string[] {
  if (value === null || value === undefined || value === "") return [];
  if (Array.isArray(value)) return value.flatMap((item) => factsOf(name, item));
  if (typeof value === "object") return Object.entries(value).flatMap(([inner, item]) => factsOf(inner, item));
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/[_-]+/g, " ");
  return [`${words.charAt(0).toUpperCase()}${words.slice(1).toLowerCase()}: ${String(value)}`];
}
