/** Why a request was refused. Each transport maps these to its own codes. */
export type RefusalKind =
  | "malformed"
  | "unauthenticated"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "too_large"
  | "invalid"
  | "rate_limited"
  | "upstream"
  | "unavailable"
  | "internal";

/** An expected failure. Its message names the thing, the cause and the way out, and is safe to show. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    readonly code: string,
    message: string,
    readonly details?: unknown,
  ) {
    super(message);
  }
}

/** Also the answer for another workspace's id, so that its existence does not leak. */
export function notFound(thing: string, id: string): Refusal {
  return new Refusal("not_found", "not_found", `There is no ${thing} "${id}" in this workspace.`);
}

/** A reason why the server cannot start. It is printed without a stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and Postgres put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}
