import type { Invitation as InvitationRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { authorize, authorizeRole, type Actor } from "../actor";
import { issueCredential } from "../credential";
import { Role } from "../schema";
import type { Invitation, IssuedInvitation, NewInvitation } from "./schema";

export const INVITATION_PREFIX = "sbi_";
const VALID_FOR_MS = 7 * 24 * 3600 * 1000;

/** Makes a one-time link, which replaces any earlier one for the same address. */
export async function invite(actor: Actor, { email, role }: NewInvitation, origin: string): Promise<IssuedInvitation> {
  authorize(actor, "member.manage");
  authorizeRole(actor, role);
  const { workspaceId } = actor;
  const id = newId();
  const { text, digest } = issueCredential(INVITATION_PREFIX, workspaceId, id);

  return inWorkspace(actor, async (db) => {
    if (await db.member.count({ where: { workspaceId, user: { email } } })) {
      throw new Refusal("conflict", "already_a_member", `${email} is already a member. Change their role instead.`);
    }
    const fresh = { id, role, expiresAt: new Date(Date.now() + VALID_FOR_MS), ...digest };
    const row = await db.invitation.upsert({
      where: { workspaceId_email: { workspaceId, email } },
      create: { workspaceId, email, ...fresh },
      update: fresh,
    });
    return { ...present(row), url: `${origin}/join?token=${text}` };
  });
}

export async function listInvitations(actor: Actor, page: PageQuery): Promise<Page<Invitation>> {
  authorize(actor, "member.manage");
  return toPage(await inWorkspace(actor, (db) => db.invitation.findMany(newestFirst(actor, page))), page, present);
}

export async function withdrawInvitation(actor: Actor, id: string): Promise<void> {
  authorize(actor, "member.manage");
  const where = { id, workspaceId: actor.workspaceId };
  const { count } = await inWorkspace(actor, (db) => db.invitation.deleteMany({ where }));
  if (count === 0) throw notFound("invitation", id);
}

function present({ id, email, role, expiresAt }: InvitationRow): Invitation {
  return { id, email, role: Role.parse(role), expires_at: expiresAt.toISOString() };
}
