import type { Access } from "@/lib/agents/connections/access-schema";
import type { Connection } from "@/lib/agents/connections/connection";
import type { ToolSetting } from "../../tools/tool";
import { wordsOf } from "../names";
import { expectedOf, guard, type Guard, type Hider, type Shown } from "./guard";
import { byRules, type Operation } from "./operation";
import { speaksOf } from "./reply-shape";
import { rulesNamed, type Rules } from "./rules";

const CREATING = ["create", "add", "new", "insert"];

/** A call that is known by a name rather than a route: an MCP tool, a gRPC method, a GraphQL field. */
export interface NamedCall {
  name: string;
  input: unknown;
  /** As far as the other side says. A rule's `writes` beats it. */
  writes: boolean;
}

export interface NamedGuard extends Omit<Guard, "show"> {
  show(body: unknown, hider: Hider, reply?: { isError?: boolean }): Promise<Shown>;
}

export async function guardNamedCall(
  connection: Connection,
  call: NamedCall,
  setting: ToolSetting,
): Promise<NamedGuard> {
  const operation = namedOperation(connection.access, rulesNamed(connection.access, "*", call.name), call);
  const { show, ...verdict } = await guard(connection, [operation], setting);
  return { ...verdict, show: (body, hider, reply) => show(body, hider, reply?.isError ? {} : expectedOf(operation)) };
}

export function namedOperation(access: Access, rules: Rules, { name, input, writes }: NamedCall): Operation {
  const ownName = name.split("/").at(-1) ?? name;
  const known = byRules(access, rules, writes, (entity) => speaksOf(ownName, entity));
  const creates = wordsOf(ownName).some((word) => CREATING.includes(word));
  const isPayload = known.writes && !isSearch(ownName);
  return { ...known, creates, named: [], selection: isPayload ? {} : input, payload: isPayload ? input : {} };
}

/** Whether a call that counts as a write, for want of a rule that says otherwise, looks like a way to find rows. */
export function isSearch(name: string): boolean {
  return wordsOf(name).some((word) => /^(search|query|filter|find|list|lookup|count|get|export)$/.test(word));
}
