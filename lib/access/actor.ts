import { Refusal } from "@/lib/platform/errors";
import { isAtLeast, LOWEST_ROLE, Permission, type Role } from "./schema";

/** Who is acting, and in which workspace. Every verb takes one. */
export interface Actor {
  workspaceId: string;
  kind: "key" | "user" | "end_user";
  /** The key's id, the user's id, or the end user's scope. */
  id: string;
  name: string;
  /** An end user has no role: they may chat, and read their own conversations. */
  role: Role | null;
  /** From a verified JWT. These beat what a request's body says. */
  claims?: ScopeClaims;
}

export interface ScopeClaims {
  scopeId?: string;
  context?: Record<string, unknown>;
}

export function can({ role }: Actor, permission: Permission): boolean {
  return role ? isAtLeast(role, LOWEST_ROLE[permission]) : permission === "conversation.chat";
}

export function permissionsOf(actor: Actor): Permission[] {
  return Permission.options.filter((permission) => can(actor, permission));
}

export function authorize(actor: Actor, permission: Permission): void {
  if (can(actor, permission)) return;
  const who = actor.role ? `The ${actor.role} role` : "An end user's token";
  const message = `${who} lacks the permission ${permission}. It takes the ${LOWEST_ROLE[permission]} role or higher.`;
  throw new Refusal("forbidden", "forbidden", message);
}

/** Nobody gives, changes or takes away a role above their own. */
export function authorizeRole(actor: Actor, role: Role): void {
  if (actor.role && isAtLeast(actor.role, role)) return;
  throw new Refusal("forbidden", "forbidden", `Only an ${role} can give or take away the ${role} role.`);
}

export function unauthenticated(code: string, message: string): Refusal {
  return new Refusal("unauthenticated", code, message);
}
