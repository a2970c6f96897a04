import { messageOf, Refusal } from "@/lib/platform/errors";
import { MEGABYTE } from "@/lib/platform/http/body";
import { decodeText } from "@/lib/platform/intake/text";
import type { Credentials } from "../credentials";
import { MOST_DOCUMENT_BYTES, syntaxOf, type Source } from "./source";

const PATIENCE_MS = 60_000;
const ACCEPT = "application/json, application/yaml;q=0.9, */*;q=0.5";
const IS_JSON_DOCUMENT = /"(?:openapi|swagger|__schema)"\s*:/;

export interface Fetching {
  fetch: typeof fetch;
  signal?: AbortSignal;
  /** Asked for only when the document is not given without them. */
  credentials?: () => Promise<Credentials | undefined>;
}

type Attempt = { source: Source } | { status: number; text: string };

/** Reads the document at an address, or else asks it for its GraphQL schema. `name` is the address as it may be shown. */
export async function fetchDocument(url: string, name: string, fetching: Fetching): Promise<Source> {
  const signal = AbortSignal.any([AbortSignal.timeout(PATIENCE_MS), ...(fetching.signal ? [fetching.signal] : [])]);

  async function ask(credentials: Credentials | undefined, body?: string): Promise<Attempt> {
    const target = new URL(url);
    const headers = new Headers(credentials?.headers);
    for (const [key, value] of Object.entries(credentials?.query ?? {})) target.searchParams.set(key, value);
    headers.set("accept", ACCEPT);
    if (body) headers.set("content-type", "application/json");
    // A redirect would take most kinds of credentials along to another host.
    const redirect = credentials ? "manual" : "follow";
    const init: RequestInit = { method: body ? "POST" : "GET", headers: [...headers], body, redirect, signal };
    const response = await fetching.fetch(target, init);
    const text = decodeText(await bytesOf(response, name), name);
    if (!response.ok || !isDocument(text)) return { status: response.status, text };
    return { source: { name, text, url: name === url ? url : undefined, isEndpoint: body !== undefined } };
  }

  async function askBothWays(credentials?: Credentials): Promise<Attempt> {
    const read = await ask(credentials);
    if ("source" in read) return read;
    const { getIntrospectionQuery } = await import("graphql");
    const asked = await ask(credentials, JSON.stringify({ query: getIntrospectionQuery() }));
    return "source" in asked || graphqlErrorIn(asked.text) || isLockedOut(asked.status) ? asked : read;
  }

  try {
    let attempt = await askBothWays();
    const credentials = "source" in attempt ? undefined : await fetching.credentials?.();
    if (credentials) attempt = await askBothWays(credentials);
    if ("source" in attempt) return attempt.source;
    throw refusalOf(name, attempt, credentials !== undefined);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = signal.aborted
      ? "it took too long"
      : messageOf(error instanceof Error ? (error.cause ?? error) : error);
    throw new Refusal("upstream", "document_unreachable", `${name} could not be read: ${cause}.`);
  }
}

function isDocument(text: string): boolean {
  const syntax = syntaxOf(text);
  return syntax === "json" ? IS_JSON_DOCUMENT.test(text) : syntax === "yaml" || syntax === "sdl";
}

function isLockedOut(status: number): boolean {
  return status === 401 || status === 403;
}

function refusalOf(name: string, { status, text }: { status: number; text: string }, hadCredentials: boolean): Refusal {
  const refuse = (code: string, cause: string) => new Refusal("invalid", code, `${name} ${cause}`);
  if (isLockedOut(status)) {
    const wayOut = hadCredentials ? "Check the secret." : "Name the secret that holds its token, or give it as a file.";
    return refuse("document_needs_credentials", `answered with status ${status}. ${wayOut}`);
  }
  const said = graphqlErrorIn(text);
  if (said) return refuse("introspection_refused", `would not give its schema: "${said}" Give the schema as a file.`);
  if (status >= 300) return refuse("document_not_found", `answered with status ${status}. Check the address.`);
  const what = syntaxOf(text) === "html" ? "is a web page" : "gave no OpenAPI or GraphQL document";
  return refuse(
    "invalid_document",
    `${what}. Give the address of the document itself, which often ends in .json or .yaml.`,
  );
}

function graphqlErrorIn(text: string): string | undefined {
  return /^\s*\{.{0,40}"errors"\s*:\s*\[\s*\{\s*"message"\s*:\s*"([^"]{1,300})"/s.exec(text)?.[1];
}

async function bytesOf(response: Response, name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    chunks.push(part.value);
    if (size <= MOST_DOCUMENT_BYTES) continue;
    await reader?.cancel();
    throw new Refusal("too_large", "document_too_large", `${name} is over ${MOST_DOCUMENT_BYTES / MEGABYTE} MB.`);
  }
  return Buffer.concat(chunks);
}
