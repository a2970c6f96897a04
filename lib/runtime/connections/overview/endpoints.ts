import { isApi, type Connection } from "@/lib/agents/connections/connection";
import { parseEndpointKey, type EndpointKey } from "@/lib/agents/connections/endpoint-key";
import { surfaceSections } from "@/lib/agents/connections/surface";
import { stricterTier } from "../../tools/schema";
import { rulesAt, rulesNamed, type Rules } from "../access/rules";
import { transportFor } from "../transports";
import type { ConnectionDetail, ConnectionEndpoint } from "./schema";

const READING_VERBS = ["GET", "HEAD", "OPTIONS", "QUERY"];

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
    if (!endpoints.has(identity)) endpoints.set(identity, { summary, notes, ...(await ruleFor(connection, endpoint)) });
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
  const { verb, target } = key;
  const { access } = connection;
  const rules: Rules = target.startsWith("/")
    ? rulesAt(access, { method: verb, path: target })
    : rulesNamed(access, verb, target);
  const listed = [...new Set(rules)].filter((rule) => rule !== undefined);
  const writes = listed.find((rule) => rule.writes !== undefined)?.writes ?? !READING_VERBS.includes(verb);
  const unlisted = unlistedTiers(connection)[writes ? "writes" : "reads"];
  return {
    method: verb,
    path: target,
    writes,
    tier: rules.map((rule) => (rule ? (rule.confirm ?? "allow") : unlisted)).reduce(stricterTier),
    reason: listed.find(({ reason }) => reason)?.reason ?? null,
    thresholds: listed.flatMap(({ thresholds }) => thresholds),
    returns: listed.flatMap(({ returns = [] }) => returns),
  };
}
