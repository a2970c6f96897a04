import type { Actor } from "@/lib/access/actor";
import type { Opening } from "../conversations/append";

export type ScopeContext = Required<Pick<Opening, "context" | "unproven">>;

/** A conversation's context after a request. An end user's own word may fill a prompt, but no access rule trusts it. */
export function contextFor(
  actor: Actor,
  given: { context?: Opening["context"] | null; callerId?: string | null },
  known?: ScopeContext,
): ScopeContext {
  const { context: claimed = {} } = actor.claims ?? {};
  const kept = given.context ? undefined : known;
  const added = { ...given.context, ...(given.callerId && { caller_id: given.callerId }) };
  const stillUnproven = kept?.unproven.filter((key) => !Object.hasOwn(added, key)) ?? [];
  const unproven = [...stillUnproven, ...(actor.kind === "end_user" ? Object.keys(added) : [])];
  return {
    context: { ...kept?.context, ...added, ...claimed },
    unproven: unproven.filter((key) => !Object.hasOwn(claimed, key)),
  };
}
