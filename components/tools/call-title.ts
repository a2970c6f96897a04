import { REQUEST_TOOL } from "@/lib/agents/connections/tool-names";
import { valuesOf } from "./form/shape";

/** Every call through a connection has one name, so its endpoint tells them apart. */
export function callTitle(name: string, input: unknown): string {
  const { connection, method, endpoint } = valuesOf(input);
  const isRequest = name === REQUEST_TOOL && [connection, method, endpoint].every((part) => typeof part === "string");
  return isRequest ? `${name} ${connection} ${method} ${endpoint}` : name;
}
