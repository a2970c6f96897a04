import { unescape } from "node:querystring";
import { isRecord } from "@/lib/platform/clean";
import type { InputSchema } from "../../language/endpoint-inputs";
import type { Endpoint } from "./read";

type Values = Record<string, unknown>;

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** The arguments of `request` that call an endpoint with these values. */
export function requestFor({ connection, verb, target, inputs }: Endpoint, values: Values): Values {
  const data = valuesFor(inputs.data.items ?? inputs.data, values);
  if (inputs.example) {
    return { connection, method: "POST", endpoint: "/", data: { query: inputs.example, variables: data } };
  }
  const params = valuesFor(inputs.params, values);
  const filled = (placeholder: string, name: string) =>
    Object.hasOwn(values, name) ? encodeURIComponent(String(values[name])) : placeholder;
  return {
    connection,
    method: verb,
    endpoint: target.replace(PLACEHOLDER, filled),
    ...(Object.keys(params).length > 0 && { params }),
    ...(Object.keys(data).length > 0 && { data: inputs.data.items ? [data] : data }),
  };
}

/** The reverse: the values in an earlier request, if it was one to this endpoint. */
export function valuesIn({ connection, verb, target, inputs }: Endpoint, request: unknown): Values | undefined {
  if (!isRecord(request) || request.connection !== connection) return undefined;
  const recordOf = (value: unknown): Values => (isRecord(value) ? value : {});
  const data = recordOf(request.data);
  if (inputs.example) return data.query === inputs.example ? recordOf(data.variables) : undefined;

  const inPath = request.method === verb && pathValues(target, String(request.endpoint));
  return inPath ? { ...data, ...recordOf(request.params), ...inPath } : undefined;
}

function valuesFor({ properties = {} }: InputSchema, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(properties, name)));
}

function pathValues(template: string, path: string): Values | undefined {
  const [wanted, given] = [template.split("/"), path.split("/")];
  if (wanted.length !== given.length) return undefined;
  const values = new Map<string, string>();
  for (const [index, segment] of wanted.entries()) {
    const part = given[index] ?? "";
    if (segment === part) continue;
    const [, start = "", name, end = ""] = /^([^{]*)\{([^{}]+)\}(.*)$/.exec(segment) ?? [];
    if (!name || !part.startsWith(start) || !part.endsWith(end)) return undefined;
    values.set(name, unescape(part.slice(start.length, part.length - end.length)));
  }
  return Object.fromEntries(values);
}
