import { codeOf, messageOf, Refusal } from "@/lib/platform/errors";
import type { Finding, ProbeStatus } from "./schema";

const TLS_CODE = /^ERR_(SSL|TLS)_|^EPROTO$|CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^HOSTNAME_MISMATCH$/;
const TIMEOUT_CODE = /^(ETIMEDOUT|UND_ERR_\w+_TIMEOUT|ERR_SOCKET_CONNECTION_TIMEOUT)$/;
const UNREACHABLE_CAUSES: Record<string, string> = {
  ENOTFOUND: "No host has that name. Check its spelling.",
  EAI_AGAIN: "The host's name could not be looked up.",
  ECONNREFUSED: "Nothing listens on that port. Check the port, and that the server runs.",
  ECONNRESET: "The server closed the connection without an answer.",
  UND_ERR_SOCKET: "The server closed the connection without an answer.",
  EHOSTUNREACH: "There is no route to the host.",
  ENETUNREACH: "There is no route to the host's network.",
};
const DEEPEST_CAUSE = 8;

export type Fault = Finding & { status: Exclude<ProbeStatus, "healthy"> };

/** A fault whose kind is known where it happens. */
export class Unhealthy extends Error {
  constructor(
    readonly status: Fault["status"],
    message: string,
  ) {
    super(message);
  }
}

/** A call that its protocol has no way to make. In a probe, that is a fault of `testPath`. */
export class WrongCall extends Unhealthy {
  constructor(message: string) {
    super("misconfigured", message);
  }
}

/** Which of the faults an error is, going by it and its causes. One that says nothing of itself is `unreachable`. */
export function findingOf(error: unknown): Finding {
  const causes = causesOf(error);
  for (const cause of causes.toReversed()) {
    const finding = recognize(cause);
    if (finding) return finding;
  }
  return { status: "unreachable", message: messageOf(causes.at(-1)) };
}

/** The fault that an HTTP status shows, whatever was asked for. */
export function findingOfStatus(status: number): Fault | undefined {
  const answered = `The server answered ${status}.`;
  if (status === 401 || status === 403) {
    return { status: "auth_failed", message: `${answered} Check the credentials, and what they may do.` };
  }
  if (status === 408 || status === 504) return { status: "timeout", message: `${answered} It gave up waiting.` };
  return status >= 500 ? { status: "unreachable", message: `${answered} It is down or failing.` } : undefined;
}

function recognize(error: unknown): Finding | undefined {
  const message = messageOf(error);
  const code = codeOf(error) ?? "";
  if (error instanceof Unhealthy) return { status: error.status, message };
  if (error instanceof Refusal) {
    if (code === "auth_failed") return { status: "auth_failed", message };
    return { status: error.kind === "upstream" ? "unreachable" : "misconfigured", message };
  }
  if (TLS_CODE.test(code)) return { status: "tls_error", message: describeTlsFault(code, message) };
  if (TIMEOUT_CODE.test(code) || (error instanceof Error && error.name === "TimeoutError")) {
    return { status: "timeout", message: "The server did not answer in time." };
  }
  if (code === "ERR_INVALID_URL") return { status: "misconfigured", message: "The address is not a valid URL." };
  const cause = UNREACHABLE_CAUSES[code];
  return cause ? { status: "unreachable", message: cause } : undefined;
}

function describeTlsFault(code: string, message: string): string {
  // OpenSSL's own words for a failed handshake are a line of its source code.
  if (/^ERR_SSL_|^EPROTO$/.test(code)) return `The TLS handshake failed (${code}). Check that this port speaks TLS.`;
  const wayOut = "Whoever runs this server can trust a private authority with NODE_EXTRA_CA_CERTS.";
  return `The server's certificate was refused: ${message.split(";")[0]}. ${wayOut}`;
}

/** From the error itself to its root cause. */
function causesOf(error: unknown): unknown[] {
  const causes = [error];
  for (let last = error; last instanceof Error && causes.length < DEEPEST_CAUSE;) {
    last = last instanceof AggregateError ? last.errors[0] : last.cause;
    if (last) causes.push(last);
  }
  return causes;
}
