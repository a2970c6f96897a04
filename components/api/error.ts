import type { ErrorBody } from "@/lib/platform/schema";

/** A request that failed, with the server's own words for why. `status` is 0 if no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details?: unknown,
  ) {
    super(message);
  }
}

export function unreachable(): ApiError {
  return new ApiError(0, "unreachable", "Switchboard cannot be reached. Check that the server is running.");
}

/** A proxy in front of the server may answer with a page of its own, so the body can be anything. */
export function errorFromBody(status: number, body: string): ApiError {
  try {
    const { error } = JSON.parse(body) as ErrorBody;
    if (error.message) return new ApiError(status, error.code, error.message, error.details);
  } catch {
    // Not our error format.
  }
  return new ApiError(status, "unexpected_response", `The server answered with status ${status} and gave no reason.`);
}

/** Whether trying again could help. */
export function mayPass(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}
