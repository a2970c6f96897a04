import { RequestError } from "@hono/node-server";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { Refusal, type RefusalKind } from "../errors";
import { asRefusal } from "../failure";
import { newId } from "../ids";
import type { ErrorBody } from "../schema";

const STATUS: Record<RefusalKind, ContentfulStatusCode> = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  invalid: 422,
  rate_limited: 429,
  internal: 500,
  upstream: 502,
  unavailable: 503,
};

export function errorReply(error: unknown, requestId: string): { status: ContentfulStatusCode; body: ErrorBody } {
  const { kind, code, message, details } = asRefusal(error, `request ${requestId}`);
  return { status: STATUS[kind], body: { error: { code, message, details, request_id: requestId } } };
}

/** For a request that is refused before it is routed, which would otherwise get an empty reply. */
export function answerUnreadable(error: unknown): Response {
  const isUnreadable = error instanceof RequestError;
  const cause = isUnreadable ? new Refusal("malformed", "invalid_url", `The URL is refused. ${error.message}.`) : error;
  const { status, body } = errorReply(cause, newId());
  return Response.json(body, { status });
}
