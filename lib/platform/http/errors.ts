import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { RefusalKind } from "../errors";
import { asRefusal } from "../failure";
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
