import { HeaderName, type Auth } from "@/lib/agents/connections/auth-schema";
import type { Credentials } from "../api-document";
import { secretNameOf } from "../names";
import { literalOf, someOf } from "../prose";
import { listOf, recordOf, textOf, type Json, type References } from "./references";
import { addressFrom } from "./servers";

export interface Security {
  credentials(prefix: string): Credentials;
  /** Like "header x-api-key", in lower case. */
  parameterNames: Set<string>;
  notes: string[];
}

/** `demands` has each operation's `security`, by its key. A connection has one way in: the one that most accept. */
export function securityOf(references: References, demands: Map<string, unknown>, base: string | undefined): Security {
  const { components, securityDefinitions } = references.root;
  const declared = Object.entries(recordOf(recordOf(components).securitySchemes ?? securityDefinitions));
  const schemes = new Map(declared.map(([name, scheme]) => [name, references.follow(scheme)]));
  const authOf = (name: string, prefix: string, scopes: string[] = []) =>
    authFor(schemes.get(name) ?? {}, { prefix, scopes, base });

  const ways = [...demands].map(([key, demand]) => ({ key, choices: listOf(demand).map(recordOf) }));
  const demanded = ways.flatMap(({ choices }) => choices.map((choice) => Object.keys(choice)));
  const candidates = demanded.flat().length > 0 ? demanded : [...schemes.keys()].map((name) => [name]);
  const chosen = mostCommon(candidates.filter((names) => names.length > 0 && names.every((name) => authOf(name, "X"))));
  // Keys in headers can go beside anything, so another scheme takes the place of `auth`.
  const isHeaderKey = (name: string) => schemes.get(name)?.in === "header";
  const main = chosen.find((name) => !isHeaderKey(name)) ?? chosen[0];
  const beside = chosen.filter((name) => name !== main && isHeaderKey(name));

  const isMet = (choice: Json) => Object.keys(choice).every((name) => name === main || beside.includes(name));
  const unmet = ways.filter(({ choices }) => choices.length > 0 && !choices.some(isMet));
  const scopes = ways.flatMap(({ choices }) => choices.flatMap((choice) => listOf(choice[main ?? ""]).map(textOf)));
  const keyHeaders = (prefix: string) =>
    beside.map((name) => [textOf(schemes.get(name)?.name), `env:${prefix}_${secretNameOf(name)}`] as const);

  return {
    credentials: (prefix) => ({
      ...(main && { auth: authOf(main, prefix, [...new Set(scopes)].filter(Boolean)) }),
      ...(beside.length > 0 && { headers: Object.fromEntries(keyHeaders(prefix)) }),
    }),
    parameterNames: new Set([...schemes.values()].map(placeAndNameOf)),
    notes: unmet.length > 0 ? [unmetNote(unmet)] : [],
  };
}

/** Of a parameter or a scheme. A query's "token" is no credential just because a header of that name is one. */
export function placeAndNameOf({ in: place, name }: Json): string {
  return `${textOf(place)} ${textOf(name)}`.toLowerCase();
}

function authFor(scheme: Json, wanted: { prefix: string; scopes: string[]; base?: string }): Auth | undefined {
  const secret = (part: string) => `env:${wanted.prefix}_${part}`;
  const name = textOf(scheme.name);
  const kind = (scheme.type === "http" ? textOf(scheme.scheme) : textOf(scheme.type)).toLowerCase();

  if (kind === "basic") return { type: "basic", username: secret("USERNAME"), password: secret("PASSWORD") };
  if (kind === "bearer" || kind === "openidconnect") return { type: "bearer", token: secret("TOKEN") };
  if (kind === "apikey" && HeaderName.safeParse(name).success) {
    const key = { type: "api_key", token: secret("API_KEY") } as const;
    if (scheme.in === "cookie") return { ...key, header: "Cookie", prefix: `${name}=` };
    return scheme.in === "query" ? { ...key, query: name } : { ...key, header: name, prefix: "" };
  }
  if (kind !== "oauth2") return undefined;

  // Any other flow needs a person at a browser, who brings the token.
  const flow = scheme.flow === "application" ? scheme : recordOf(recordOf(scheme.flows).clientCredentials);
  const tokenUrl = textOf(flow.tokenUrl) && addressFrom(textOf(flow.tokenUrl), wanted.base);
  if (!tokenUrl) return { type: "oauth2", token: secret("ACCESS_TOKEN") };
  const scopes = wanted.scopes.filter((scope) => !/\b(?:env|scope):/.test(scope));
  const client = { clientId: secret("CLIENT_ID"), clientSecret: secret("CLIENT_SECRET") };
  return { type: "oauth2", tokenUrl, ...client, ...(scopes.length > 0 && { scopes }) };
}

function unmetNote(unmet: { key: string; choices: Json[] }[]): string {
  const schemes = new Set(unmet.flatMap(({ choices }) => Object.keys(choices[0] ?? {}).map(literalOf)));
  const keys = someOf(unmet.map(({ key }) => key));
  return `Other credentials (${someOf([...schemes])}) are asked for by ${keys}. Add them to "headers" in spec.json if you need those.`;
}

/** The first of those that occur most often. */
export function mostCommon(lists: string[][]): string[] {
  const counts = new Map<string, number>();
  for (const list of lists) counts.set(String(list), (counts.get(String(list)) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return lists.find((list) => counts.get(String(list)) === most) ?? [];
}
