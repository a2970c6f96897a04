import { z } from "zod";

/** From the most rights to the fewest. */
export const Role = z.enum(["owner", "admin", "developer", "viewer"]).meta({ id: "Role" });
export type Role = z.infer<typeof Role>;

/** Each permission, with the lowest role that has it. */
export const LOWEST_ROLE = {
  "workspace.read": "viewer",
  "agent.read": "viewer",
  "conversation.read": "viewer",
  "agent.write": "developer",
  "service.write": "developer",
  "service.promote": "developer",
  "conversation.chat": "developer",
  "conversation.import": "developer",
  "conversation.operate": "developer",
  "connection.probe": "developer",
  "sandbox.use": "developer",
  "tool.test": "admin",
  "tool.manage": "admin",
  "workspace.manage": "admin",
  "member.manage": "admin",
  "key.manage": "admin",
  "secret.manage": "admin",
} as const satisfies Record<string, Role>;

export type Permission = keyof typeof LOWEST_ROLE;
export const Permission = z.enum(Object.keys(LOWEST_ROLE) as Permission[]).meta({ id: "Permission" });

export function isAtLeast(role: Role, lowest: Role): boolean {
  return Role.options.indexOf(role) <= Role.options.indexOf(lowest);
}

export const ScopeId = z.string().min(1).max(256).describe("Your id for one end user or customer.");
