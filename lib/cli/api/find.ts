import type { Behavior } from "@/lib/agents/behaviors/schema";
import type { Graph } from "@/lib/agents/graphs/api-schema";
import type { Service } from "@/lib/agents/services/schema";
import type { AgentSummary } from "@/lib/agents/versions/schema";
import { Refusal } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { localTime } from "../terminal/text";
import { ifFound, type Api } from "./client";
import { notSwitchboard } from "./faults";

const MOST_SUGGESTED = 10;

interface Things {
  service: Service;
  agent: AgentSummary;
  graph: Graph;
  behavior: Behavior;
}
export type Kind = keyof Things;

/** The one thing that a name or an id means. A name's case matters only where it tells two things apart. */
export async function find<K extends Kind>(api: Api, kind: K, nameOrId: string): Promise<Things[K]> {
  const byId = isId(nameOrId) && (await ifFound(api.get<Things[K]>(`/${kind}s/${nameOrId}`)));
  if (byId && !byId.id) throw notSwitchboard(api.url);
  if (byId) return byId;

  const all = await api.list<Things[K]>(`/${kind}s`);
  const named = onlyOneNamed(all, kind, nameOrId);
  if (named) return named;
  throw new Refusal("not_found", "not_found", `There is no ${kind} "${nameOrId}". ${whatThereIs(all, kind)}`);
}

/** Undefined if nothing has the name, and a refusal that lists them if several have. */
export function onlyOneNamed<Thing extends Things[Kind]>(all: Thing[], kind: Kind, name: string): Thing | undefined {
  const folded = (text: string) => text.trim().normalize().toLowerCase();
  const exact = all.filter((thing) => thing.name === name);
  const matches = exact.length > 0 ? exact : all.filter((thing) => folded(thing.name) === folded(name));
  if (matches.length <= 1) return matches[0];

  const candidates = matches.map(({ id, name, created_at }) => ({ id, name, created_at }));
  const lines = candidates.map(({ id, name, created_at }) => `\n  ${id}  ${name}  (made ${localTime(created_at)})`);
  const message = `${matches.length} ${kind}s are named "${name}". Give the id of one:${lines.join("")}`;
  throw new Refusal("invalid", "ambiguous_name", message, { candidates });
}

export function whatThereIs(all: { name: string }[], kind: Kind): string {
  if (all.length === 0) return `This workspace has no ${kind}s.`;
  const names = all.slice(0, MOST_SUGGESTED).map(({ name }) => `"${name}"`);
  const more = all.length > MOST_SUGGESTED ? ` and ${all.length - MOST_SUGGESTED} more` : "";
  return `This workspace has ${names.join(", ")}${more}.`;
}
