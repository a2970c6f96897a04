import { curlCommand } from "@/components/api/curl";
import type { ApiDocument, Operation } from "./document";
import { resolve, skeletonOf } from "./shape";

export function schemesOf(operation: Operation): string[] {
  return (operation.security ?? []).flatMap((requirement) => Object.keys(requirement));
}

/** A command with only what the operation requires, or null where curl cannot call it. */
export function operationCurl(operation: Operation, document: ApiDocument, origin: string): string | null {
  const schemes = schemesOf(operation);
  if (schemes.includes("session") || operation.path.endsWith("/ws")) return null;

  const query = (operation.parameters ?? [])
    .filter((parameter) => parameter.in === "query" && parameter.required)
    .map(({ name }) => `${name}=<${name}>`);
  const path = operation.path.replace(/\{(\w+)\}/g, "<$1>") + (query.length > 0 ? `?${query.join("&")}` : "");

  const json = operation.requestBody?.content["application/json"]?.schema;
  const form = operation.requestBody?.content["multipart/form-data"]?.schema;
  const variable = schemes.includes("adminToken") ? "SWITCHBOARD_ADMIN_TOKEN" : "SWITCHBOARD_API_KEY";

  return curlCommand(origin, {
    method: operation.method,
    path,
    json: json && skeletonOf(json, document),
    form: form && resolve(form, document).required?.map((name) => `${name}=@<file>`),
    credential: schemes.length > 0 ? variable : null,
  });
}
