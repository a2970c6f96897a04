import { z } from "zod";
import { Id, Name } from "@/lib/platform/schema";
import { Permission, Role } from "../schema";

export const Email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(/^[^\s@]+@[^\s@]+$/, "must be an email address");
export const Password = z.string().min(8, "must have at least 8 characters").max(1024);

export const User = z.object({ id: Id, name: z.string(), email: z.string() }).meta({ id: "User" });
export type User = z.infer<typeof User>;

export const NewUser = z.object({ name: Name, email: Email, password: Password });
export type NewUser = z.infer<typeof NewUser>;

export const Membership = z
  .object({ id: Id, slug: z.string(), name: z.string(), role: Role })
  .meta({ id: "Membership" });
export type Membership = z.infer<typeof Membership>;

export const Me = z
  .object({
    user: User,
    workspaces: z.array(Membership),
    workspace: Membership.nullable().describe("The one in X-Workspace-Id if the user is in it, else their first."),
    permissions: z.array(Permission).describe("What the user may do in `workspace`."),
    is_instance_admin: z.boolean().describe("Whether the user set this server up, and so may use `/admin` routes."),
  })
  .meta({ id: "Me" });
export type Me = z.infer<typeof Me>;
