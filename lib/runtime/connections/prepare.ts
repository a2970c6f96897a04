import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { ToolSetting } from "../tools/tool";
import { expectedOf, guard } from "./access/guard";
import { namedOperation } from "./access/named-call";
import type { Operation } from "./access/operation";
import { checkInjectedPath, EXCLUDED, isExcluded } from "./access/reach";
import { routeOperation, usuallyWrites } from "./access/route-operation";
import { rulesAt, rulesNamed } from "./access/rules";
import { injectIntoPath } from "./inject";
import { atItsLoosest } from "./paths";
import type { Prepared } from "./prepared";
import type { ApiCall } from "./transport";
import { transportFor } from "./transports";

export async function prepare(connection: ApiConnection, call: ApiCall, setting: ToolSetting): Promise<Prepared> {
  checkInjectedPath(connection, call, setting.context);
  if (connection.spec.format === "graphql") {
    const { prepareGraphql } = await import("./graphql/prepare");
    return prepareGraphql(connection, call, setting);
  }

  const { name, operation } = await operationOf(connection, call, setting);
  if (isExcluded(connection, call)) operation.rules.unshift(EXCLUDED);
  const judged = await guard(connection, [operation], setting);
  const segments = atItsLoosest(call.path);
  const field = call.method === "GET" ? segments.at(-1) : undefined;
  const route = name === undefined ? segments : undefined;
  return {
    call,
    title: name ?? `${call.method} ${injectIntoPath(connection, call.path, setting.context)}`,
    guard: judged,
    show: (body, hider) => judged.show(body, hider, { ...expectedOf(operation), field, route }),
  };
}

async function operationOf(
  connection: ApiConnection,
  call: ApiCall,
  setting: ToolSetting,
): Promise<{ name?: string; operation: Operation }> {
  const { access, spec } = connection;
  const { name, writes = usuallyWrites(call) } =
    (await (await transportFor(spec.format)).describe?.(connection, call)) ?? {};
  if (name === undefined) return { operation: routeOperation(connection, call, setting) };

  // It may be listed by its name or by its route.
  const listed = [...rulesNamed(access, "*", name), ...rulesAt(access, call)].filter(Boolean);
  const rules = listed.length > 0 ? listed : [undefined];
  return { name, operation: namedOperation(access, rules, { name, writes, input: [call.params, call.data] }) };
}
