import { z } from "zod";
import { Id, Name, Time } from "@/lib/platform/schema";
import { Role } from "../schema";
import { Email, Password, User } from "../users/schema";

export const Member = z.object({ id: Id, user: User, role: Role, created_at: Time }).meta({ id: "Member" });
export type Member = z.infer<typeof Member>;

export const MemberChange = z.object({ role: Role });

export const Invitation = z
  .object({ id: Id, email: z.string(), role: Role, expires_at: Time })
  .meta({ id: "Invitation" });
export type Invitation = z.infer<typeof Invitation>;

export const NewInvitation = z.object({ email: Email, role: Role });
export type NewInvitation = z.infer<typeof NewInvitation>;

export const IssuedInvitation = z.object({
  ...Invitation.shape,
  url: z.string().describe("Shown only this once. Pass it to the person yourself."),
});
export type IssuedInvitation = z.infer<typeof IssuedInvitation>;

export const InvitationToken = z.object({ token: z.string() });

export const InvitationPreview = z.object({
  workspace_name: z.string(),
  email: z.string(),
  role: Role,
  has_account: z.boolean(),
});
export type InvitationPreview = z.infer<typeof InvitationPreview>;

export const Acceptance = z.object({
  ...InvitationToken.shape,
  name: Name.optional().describe("For a new account."),
  password: Password.describe("A new one, or that of the account which the address already has."),
});
export type Acceptance = z.infer<typeof Acceptance>;

export const Joined = z.object({ workspace_id: Id, email: z.string() });
export type Joined = z.infer<typeof Joined>;
