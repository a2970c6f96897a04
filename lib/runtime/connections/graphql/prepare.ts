import type { FieldNode } from "graphql";
import { z } from "zod";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { isRecord } from "@/lib/platform/clean";
import { JsonObject } from "@/lib/platform/schema";
import type { ToolSetting } from "../../tools/tool";
import { expectedOf, guard, type Guard } from "../access/guard";
import { namedOperation } from "../access/named-call";
import { scopedEntities, type Operation } from "../access/operation";
import { EXCLUDED, surfaceOf } from "../access/reach";
import { rulesAt, rulesNamed } from "../access/rules";
import { injectIntoData } from "../inject";
import type { Prepared } from "../prepared";
import { jsonOrText } from "../read-reply";
import { send } from "../send";
import type { ApiCall } from "../transport";
import { aliasesIn, argumentsOf, chooseOperation, fieldsIn, keyOf, printDocument, withDefaults } from "./document";
import { checkInjectedArePassed, checkInjectedArguments } from "./injected";
import { rowsNamedIn, type Ask } from "./rows";

const GraphqlRequest = z.object({
  query: z.string().min(1),
  variables: z.preprocess((given) => (typeof given === "string" ? jsonOrText(given) : given), JsonObject.nullish()),
  operationName: z.string().nullish(),
});

/** Each root field is judged as an endpoint. What is sent is printed from what was judged, and has nothing else. */
export async function prepareGraphql(
  connection: ApiConnection,
  asked: ApiCall,
  setting: ToolSetting,
): Promise<Prepared> {
  const { access } = connection;
  const request = requestOf(asked);
  const { document, operation } = chooseOperation(request.query, request.operationName || undefined);
  const isScoped = scopedEntities(access).length > 0;
  const everyField = fieldsIn(document, operation.selectionSet, true);
  const aliases = isScoped || access.fieldRestrictions.length > 0 ? aliasesIn(everyField) : undefined;

  const data = { query: printDocument(document, isScoped), variables: request.variables ?? undefined };
  const path = pathOf(connection, asked.path);
  const call: ApiCall = { method: "POST", path, data };
  const sent = injectIntoData(connection, data, setting.context) as typeof data;
  const variables = withDefaults(operation, sent.variables ?? {});
  checkInjectedArguments(
    connection,
    everyField.map((field) => argumentsOf(field, variables)),
    setting.context,
  );

  const ask: Ask = async (query, signal) =>
    (await send({ ...call, data: { query } }, { connection, setting, signal })).body;
  const routes = [path, asked.path, "/graphql"].flatMap((one) => rulesAt(access, { method: "POST", path: one }));
  function operationOf(field: FieldNode): Operation {
    const name = field.name.value;
    const own = name.startsWith("__")
      ? [{ thresholds: [] }]
      : rulesNamed(access, operation.operation.toUpperCase(), name);
    const section = surfaceOf(connection)[`${operation.operation} ${name}`];
    const excluded = section?.isExcluded ? [EXCLUDED] : [];
    const input = argumentsOf(field, variables);
    const writes = operation.operation === "mutation";
    const root = namedOperation(access, [...excluded, ...own, ...routes.filter(Boolean)], { name, input, writes });
    const below = fieldsIn(document, field.selectionSet, true).map((inner) => {
      return { [inner.name.value]: argumentsOf(inner, variables) };
    });
    if (!name.startsWith("__")) {
      checkInjectedArePassed(connection, { name, args: input, notes: section?.text }, setting.context);
    }
    return {
      ...root,
      selection: [root.selection, below],
      named: rowsNamedIn(input, root, connection, ask),
    };
  }

  const roots = fieldsIn(document, operation.selectionSet).map((field) => ({ field, operation: operationOf(field) }));
  if (roots.length === 0) throw new Error("The operation asks for no field. Define every fragment that it uses.");
  const judged = await guard(
    connection,
    roots.map((root) => root.operation),
    setting,
  );
  const names = new Set(roots.map(({ field }) => field.name.value));
  return {
    call,
    title: `${operation.operation} ${[...names].join(", ")}`,
    guard: judged,
    show: showing(judged, roots, aliases),
  };
}

/** A query counts as a read, so it must not become a POST to some other route of the same server. */
function pathOf(connection: ApiConnection, asked: string): string {
  const { access, spec } = connection;
  // Models write /graphql even where the base URL ends with it.
  if (spec.baseUrl.replace(/\/$/, "").endsWith(asked)) return "/";
  const isListed = Object.hasOwn({ ...access.endpoints, ...surfaceOf(connection) }, `POST ${asked}`);
  if (isListed || ["/", "/graphql", spec.testPath].includes(asked)) return asked;
  throw new Error('This connection speaks GraphQL, so `endpoint` must be "/".');
}

function requestOf({ method, params, data }: ApiCall): z.output<typeof GraphqlRequest> {
  const request = GraphqlRequest.safeParse(typeof data === "string" ? { query: data } : (data ?? params)).data;
  if (request && ["GET", "POST"].includes(method)) return request;
  throw new Error('This connection speaks GraphQL. Send a POST whose `data` is {"query": "…", "variables": {…}}.');
}

function showing(
  { show }: Guard,
  roots: { field: FieldNode; operation: Operation }[],
  aliases: ReadonlyMap<string, string> | undefined,
): Prepared["show"] {
  return async (body, hider) => {
    const { data, errors } = isRecord(body) ? body : { data: undefined, errors: body };
    const shownErrors = errors === undefined ? undefined : await show(errors, hider, { aliases });
    if (!isRecord(data)) {
      throw new Error(`The server gave no data: ${shownErrors?.note ?? JSON.stringify(shownErrors?.data ?? null)}`);
    }
    const shown = roots.map(async ({ field, operation }) => {
      const expected = { ...expectedOf(operation), aliases, field: field.name.value, isValue: true };
      return { key: keyOf(field), ...(await show(data[keyOf(field)] ?? null, hider, expected)) };
    });
    const parts = await Promise.all(shown);
    return {
      data: Object.fromEntries(parts.map((part) => [part.key, part.data])),
      errors: shownErrors?.data,
      note: [...new Set(parts.flatMap(({ note }) => note ?? []))].join(" ") || undefined,
    };
  };
}
