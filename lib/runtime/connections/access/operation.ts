import type { Access } from "@/lib/agents/connections/access-schema";
import { isNamedFor } from "../names";
import type { Rules } from "./rules";

/** What a call asks of a system, in the same terms whether it is a route, a GraphQL field or an MCP tool. */
export interface Operation {
  rules: Rules;
  writes: boolean;
  /** Whether it only makes something new. Any other write changes rows that someone may own. */
  creates: boolean;
  /** The entities in its reply, where its rules say. */
  returns?: string[];
  /** Where they do not: the entity that its route is named for, if that one's rows are not scoped. */
  about?: string[];
  /** The entity that it is about, if that one's rows are scoped. */
  subject?: string;
  /** What picks out or orders rows. */
  selection: unknown;
  /** What it would store. */
  payload?: unknown;
  /** The rows that it names, which must be read first to learn whose they are. */
  named: NamedRow[];
}

export interface NamedRow {
  entity: string;
  /** Whether the call acts on it, rather than only refers to it. */
  isTarget: boolean;
  read(signal: AbortSignal): Promise<unknown>;
}

/** What its rules say of an operation. Where they do not, `isAbout` guesses its entity from its name. */
export function byRules(
  access: Access,
  rules: Rules,
  usuallyWrites: boolean,
  isAbout: (entity: string) => boolean,
): Pick<Operation, "rules" | "writes" | "returns" | "subject"> {
  const declared = rules.flatMap((rule) => rule?.returns?.[0] ?? []);
  const returns = rules.every((rule) => rule?.returns) ? rules.flatMap((rule) => rule?.returns ?? []) : undefined;
  const writes = rules.some((rule) => rule?.writes ?? usuallyWrites);
  // A write that returns nothing is still about something.
  const isDeclared = declared.length > 0 || (returns && !writes);
  const isSubject = (entity: string) => (isDeclared ? isAmong(entity, declared) : isAbout(entity));
  return { rules, writes, returns, subject: scopedEntities(access).find(isSubject) };
}

export function scopedEntities({ rowScoping }: Access): string[] {
  const isScoped = (entity: string) => Object.values(rowScoping[entity] ?? {}).some(({ type }) => type !== "all");
  return Object.keys(rowScoping).filter(isScoped);
}

export function isAmong(entity: string, entities: string[]): boolean {
  return entities.some((other) => isNamedFor(other, entity) || isNamedFor(entity, other));
}

/** Whether something that holds these entities may hold this one. Unless they are known, it may. */
export function mayBe(entity: string, entities: string[] | undefined): boolean {
  return !entities?.length || isAmong(entity, entities);
}
