import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { Method } from "@/lib/agents/connections/endpoint-key";
import { isRecord } from "@/lib/platform/clean";
import { valuesIn } from "./encode";
import { textOf } from "./inject";
import { decodeFully } from "./paths";
import { jsonOrText } from "./read-reply";
import { wireOf } from "./send";
import type { ApiCall } from "./transport";

/** The arguments of the tool `request`. */
export interface RequestInput {
  connection: string;
  method: Method;
  endpoint: string;
  params?: Record<string, unknown> | null;
  data?: unknown;
}

/** Many frameworks take such a parameter as the request's real method. */
const METHOD_OVERRIDE = /^\s*([_.$ ]+(http)?|x.?(http.?)?)method(.?override)?\s*(\[.*)?$/i;

/** The one call that a model's arguments mean, so that the rules judge the very thing that is sent. */
export function callOf(connection: ApiConnection, { method, endpoint, ...input }: RequestInput): ApiCall {
  const [written = "", ...query] = relativeTo(connection.spec.baseUrl, endpoint.trim()).split("?");
  const { path, params } = fillPlaceholders(connection, written, { ...valuesIn(query.join("?")), ...input.params });
  checkStaysInside(path);

  const call = { method, path: path.replace(/%(?![\da-f]{2})/gi, "%25"), params };
  const data = dataOf(connection, call, input.data);
  const override = [params, isRecord(data) ? data : {}].flatMap(Object.keys).find((key) => METHOD_OVERRIDE.test(key));
  if (override) throw new Error(`"${override}" cannot be sent. Give the real method in \`method\`.`);
  return { ...call, data };
}

/** A link to a next page is taken whole, if it lies under the base URL. */
function relativeTo(baseUrl: string, endpoint: string): string {
  const base = baseUrl.replace(/\/+$/, "");
  const isUnderBase = endpoint.startsWith(base) && /^($|[/?])/.test(endpoint.slice(base.length));
  const rest = isUnderBase ? endpoint.slice(base.length) : endpoint;
  if (/^([a-z][a-z\d+.-]*:)?[/\\]{2}/i.test(rest)) {
    throw new Error("`endpoint` must be a path such as /items/7. A connection reaches nothing outside its base URL.");
  }
  if (/[\\#\p{Cc}]/u.test(rest)) {
    throw new Error("`endpoint` holds a backslash, a # or a control character. Percent-encode it, or use `params`.");
  }
  return rest.startsWith("/") ? rest : `/${rest}`;
}

function fillPlaceholders(
  { spec }: ApiConnection,
  template: string,
  given: Record<string, unknown>,
): Required<Pick<ApiCall, "path" | "params">> {
  const injected = Object.values(spec.contextInjection).flatMap((rule) => (rule.in === "path" ? rule.field : []));
  const used: string[] = [];
  const path = template.replace(/\{([^{}/]*)\}/g, (placeholder, name: string) => {
    if (injected.includes(name)) return placeholder;
    const value = Object.hasOwn(given, name) ? textOf(given[name] ?? "") : "";
    if (!value) throw new Error(`Put a value in the place of ${placeholder} in \`endpoint\`.`);
    used.push(name);
    return encodeURIComponent(value);
  });
  return { path, params: Object.fromEntries(Object.entries(given).filter(([name]) => !used.includes(name))) };
}

function checkStaysInside(path: string): void {
  const decoded = decodeFully(path);
  const climbs = decoded.split(/[/\\]/).some((segment) => /^\s*\.\.?\s*([;?#].*)?$/s.test(segment));
  if (climbs || path.includes("//") || /\p{Cc}/u.test(decoded)) {
    throw new Error('`endpoint` must be a plain path, with no "..", ".", "//" or control character, encoded or not.');
  }
}

/** Models often send a body as a text. It is read here, or no rule could see into it. */
function dataOf(connection: ApiConnection, call: ApiCall, given: unknown): unknown {
  if (given === undefined || given === null || given === "") return undefined;
  const { bodyEncoding = "json" } = wireOf(connection, call);
  let data: unknown = given;
  if (typeof data === "string" && bodyEncoding !== "text") data = jsonOrText(data);
  if (typeof data === "string" && bodyEncoding === "form") data = valuesIn(data);

  const takesBody = !["GET", "HEAD"].includes(call.method) || connection.spec.format === "graphql";
  if (takesBody) return data;
  if (isRecord(data) && Object.keys(data).length === 0) return undefined;
  throw new Error(`A ${call.method} has no body. Put these values in \`params\`.`);
}
