import { API_ROOT } from "./client";

interface CurlRequest {
  method: string;
  /** Under /api/v1. */
  path: string;
  json?: unknown;
  /** Multipart fields, as `name=@file`. */
  form?: string[];
  /** The shell variable that holds the credential, or null where none is needed. */
  credential?: string | null;
}

export function curlCommand(origin: string, request: CurlRequest): string {
  const { method, path, json, form = [], credential = "SWITCHBOARD_API_KEY" } = request;
  const lines = [`curl ${method === "GET" ? "" : `-X ${method} `}${quoted(origin + API_ROOT + path)}`];
  if (credential) lines.push(`-H "Authorization: Bearer $${credential}"`);
  if (json !== undefined) lines.push("-H 'Content-Type: application/json'", `-d ${quoted(JSON.stringify(json))}`);
  lines.push(...form.map((field) => `-F ${quoted(field)}`));
  return lines.join(" \\\n  ");
}

/** Inside single quotes a shell expands nothing, so only the quote itself needs care. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
