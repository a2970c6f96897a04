import { isRecord } from "@/lib/platform/clean";
import { codeOf, messageOf, Refusal, type RefusalKind } from "@/lib/platform/errors";

const KIND_BY_STATUS: Record<number, RefusalKind> = {
  401: "unauthenticated",
  403: "forbidden",
  404: "not_found",
  409: "conflict",
  429: "rate_limited",
  502: "upstream",
  503: "unavailable",
};

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "the connection was cut",
  UND_ERR_SOCKET: "the connection was cut",
  UND_ERR_CONNECT_TIMEOUT: "it did not answer in time",
  ENOTFOUND: "no host has that name",
  EAI_AGAIN: "its name could not be looked up",
  ERR_SSL_WRONG_VERSION_NUMBER: "it does not speak HTTPS",
  ERR_SSL_PACKET_LENGTH_TOO_LONG: "it does not speak HTTPS",
};

/** What a reply other than a success means: the server's own refusal, or that something else answered. */
export function refusalOf(url: string, status: number, body: unknown, location?: string | null): Refusal {
  const error = isRecord(body) && isRecord(body.error) ? body.error : {};
  if (typeof error.code === "string" && typeof error.message === "string" && error.request_id) {
    if (error.code === "unknown_route") return notSwitchboard(url, "it does not have the API there, or is too old");
    const message = status === 401 ? `${url} refused the key. ${error.message}` : error.message;
    return new Refusal(KIND_BY_STATUS[status] ?? "invalid", error.code, message, error.details);
  }
  if (status >= 500) return unreachable(url, `it, or a proxy before it, answered HTTP ${status}`);
  if (status === 413) return new Refusal("too_large", "body_too_large", `A proxy at ${url} found this too large.`);
  return notSwitchboard(url, location ? `it redirects to ${location}` : `it answered HTTP ${status}`);
}

export function unreachable(url: string, cause: string): Refusal {
  const message = `Cannot reach ${url}: ${cause}. Check the URL, and that the server is running.`;
  return new Refusal("unavailable", "unreachable", message);
}

export function notSwitchboard(url: string, sign = "its answer is not in the API's form"): Refusal {
  const message = `${url} does not look like a Switchboard server: ${sign}. Use the address of its console.`;
  return new Refusal("unavailable", "not_switchboard", message);
}

export function connectionFault(url: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof Error && error.name === "TimeoutError") return unreachable(url, "it did not answer in time");
  const cause = (error instanceof Error && error.cause) || error;
  return unreachable(url, CAUSES[codeOf(cause) ?? ""] ?? messageOf(cause).trim());
}
