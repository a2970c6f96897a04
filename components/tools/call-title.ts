import { REQUEST_TOOL } from "@/lib/agents/connections/tool-names";
import { valuesOf } from "./form/shape";

/** The argument that says what a call is about, for the tools that a turn may call many times. */
const SUBJECTS = new Map([
  ["read_file", "path"],
  ["write_file", "path"],
  ["replace_in_file", "path"],
  ["shell_exec", "command"],
  ["fetch_url", "url"],
  ["web_search", "query"],
]);
const FIRST_FIELD = /^(query|mutation)?[^{]{0,500}\{\s*(?:\w+\s*:\s*)?(\w+)/;

/** A tool's name, with what tells this call from its others. */
export function callTitle(name: string, input: unknown): string {
  const values = valuesOf(input);
  const parts = name === REQUEST_TOOL ? requestParts(values) : [values[SUBJECTS.get(name) ?? ""]];
  return parts.every((part) => typeof part === "string") ? [name, ...parts].join(" ") : name;
}

function requestParts({ connection, method, endpoint, data }: Record<string, unknown>): unknown[] {
  const { query } = valuesOf(data);
  const isGraphql = (endpoint === "/" || endpoint === "/graphql") && typeof query === "string";
  const [, operation = "query", field] = (isGraphql && FIRST_FIELD.exec(query.trimStart())) || [];
  return field ? [connection, operation, field] : [connection, method, endpoint];
}
