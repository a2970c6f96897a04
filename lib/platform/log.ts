/** Reports a fault that no user can mend. Callers pass no secret and no user's text. */
export function logError(what: string, error: unknown): void {
  const cause = error instanceof Error ? error.stack : String(error);
  console.error(`${new Date().toISOString()} ${what}: ${cause}`);
}
