import { setImmediate as breathe } from "node:timers/promises";
import { isApi, type Connection } from "@/lib/agents/connections/connection";
import { parseEndpointKey, type EndpointKey } from "@/lib/agents/connections/endpoint-key";
import { surfaceSections } from "@/lib/models/language/surface";
import { namedOperation } from "../access/named-call";
import { rulesAt, rulesNamed } from "../access/rules";
import { verdictOn } from "../access/tier";
import { transportFor } from "../transports";
import type { ConnectionDetail, ConnectionEndpoint } from "./schema";

const READING_VERBS = ["GET", "HEAD", "OPTIONS", "QUERY"];
const JUDGED_AT_A_TIME = 50;

/** Every endpoint that the connection's files name, with the rule that a call to it would fall under. */
export async function endpointsOf(connection: Connection): Promise<ConnectionEndpoint[]> {
  const sections = surfaceSections(`${connection.surface}\n\n# More\n${await generatedSurface(connection)}`);
  const described = sections.filter(({ isExcluded }) => !isExcluded);
  const ruled = Object.entries(connection.access.endpoints).map(([key, rule]) => ({
    key,
    summary: rule.description,
    text: "",
  }));

  const endpoints = new Map<string, ConnectionEndpoint>();
  for (const { key, summary = "", text: notes } of [...described, ...ruled]) {
    const endpoint = parseEndpointKey(key);
    const identity = `${endpoint.verb} ${endpoint.target.replace(/\{[^}]*\}/g, "{}")}`;
    // A gRPC method that access.json knows by its bare name is listed already, by its path.
    const isListed = endpoint.verb === "*" && described.some((section) => section.key.endsWith(`/${endpoint.target}`));
    if (isListed || endpoints.has(identity)) continue;
    endpoints.set(identity, { summary, notes, ...(await ruleFor(connection, endpoint)) });
    if (endpoints.size % JUDGED_AT_A_TIME === 0) await breathe();
  }
  return [...endpoints.values()];
}

export function unlistedTiers({ access }: Connection): ConnectionDetail["unlisted"] {
  return { reads: access.unlisted.reads ?? "allow", writes: access.unlisted.writes ?? "allow" };
}

/** A fault in a .proto file is for the probe to name. The rest of the connection can still be shown. */
async function generatedSurface(connection: Connection): Promise<string> {
  if (!isApi(connection)) return "";
  const transport = await transportFor(connection.spec.format);
  try {
    return (await transport.guidance?.(connection)) ?? "";
  } catch {
    return "";
  }
}

async function ruleFor(
  connection: Connection,
  key: EndpointKey,
): Promise<Omit<ConnectionEndpoint, "summary" | "notes">> {
  const { access } = connection;
  const { verb: method, target: path } = key;
  const { name, writes: usually = !READING_VERBS.includes(method) } = await describe(connection, key);
  const own = path.startsWith("/") ? rulesAt(access, { method, path }) : rulesNamed(access, method, path);
  const listed = [...new Set([...(name ? rulesNamed(access, "*", name) : []), ...own])].filter(
    (rule) => rule !== undefined,
  );

  const operation = namedOperation(access, listed.length > 0 ? listed : [undefined], {
    name: path,
    input: {},
    writes: usually,
  });
  const { tier, reason = null } = verdictOn(access, operation);
  const thresholds = listed.flatMap((rule) => rule.thresholds);
  return { method, path, writes: operation.writes, tier, reason, thresholds, returns: operation.returns ?? [] };
}

/** What gRPC or AWS make of an endpoint. Nothing, for a key that is no call of theirs. */
async function describe(connection: Connection, { target }: EndpointKey): Promise<{ name?: string; writes?: boolean }> {
  if (!isApi(connection)) return {};
  const transport = await transportFor(connection.spec.format);
  try {
    return (await transport.describe?.(connection, { method: "POST", path: target.replace(/^\/?/, "/") })) ?? {};
  } catch {
    return {};
  }
}
