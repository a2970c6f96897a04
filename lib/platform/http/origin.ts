import type { IncomingMessage } from "node:http";
import { settings } from "../settings";

/** Where the client believes this server is: the public URL if one is set, else what the request says. */
export function originOf({ headers }: IncomingMessage): string {
  const { SWITCHBOARD_PUBLIC_URL } = settings();
  if (SWITCHBOARD_PUBLIC_URL) return new URL(SWITCHBOARD_PUBLIC_URL).origin;
  const protocol = firstValue(headers["x-forwarded-proto"]) === "https" ? "https" : "http";
  return `${protocol}://${firstValue(headers["x-forwarded-host"]) ?? headers.host}`;
}

/** Whether a browser sent this from a page that is not ours. Cookies alone must not authorise such a request. */
export function isCrossOrigin(request: IncomingMessage): boolean {
  const { origin, host, "sec-fetch-site": site } = request.headers;
  if (!origin || site === "same-origin") return false;
  return origin !== originOf(request) && origin !== `https://${host}` && origin !== `http://${host}`;
}

function firstValue(header: string | string[] | undefined): string | undefined {
  return header?.toString().split(",")[0]?.trim();
}
