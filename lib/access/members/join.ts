import { instanceDb } from "@/lib/platform/db/connection";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { Refusal } from "@/lib/platform/errors";
import { unauthenticated } from "../actor";
import { locateCredential, matchesDigest } from "../credential";
import { Role } from "../schema";
import { checkPassword, insertUser } from "../users/accounts";
import { INVITATION_PREFIX } from "./invite";
import { insertMember } from "./membership";
import type { Acceptance, InvitationPreview, Joined } from "./schema";

export async function previewInvitation(token: string): Promise<InvitationPreview> {
  const { workspace, email, role, hasAccount } = await openInvitation(token);
  return { workspace_name: workspace.name, email, role, has_account: hasAccount };
}

export async function acceptInvitation({ token, name, password }: Acceptance): Promise<Joined> {
  const { id, workspaceId, email, role, hasAccount } = await openInvitation(token);
  const existing = hasAccount ? await checkPassword(email, password) : undefined;
  if (hasAccount && !existing) {
    throw unauthenticated("wrong_password", `${email} already has an account, and that is not its password.`);
  }

  await inWorkspace({ workspaceId }, async (db) => {
    const { count } = await db.invitation.deleteMany({ where: { id } });
    if (count === 0) throw spent();
    const user = existing ?? (await insertUser(db, { name: name ?? email, email, password }));
    await insertMember(db, workspaceId, user, role);
  });
  return { workspace_id: workspaceId, email };
}

async function openInvitation(token: string) {
  const place = locateCredential(INVITATION_PREFIX, token);
  if (!place) throw spent();
  const invitation = await inWorkspace(place, (db) =>
    db.invitation.findUnique({ where: { ...place, expiresAt: { gt: new Date() } }, include: { workspace: true } }),
  );
  if (!invitation || !matchesDigest(token, invitation)) throw spent();

  const hasAccount = (await instanceDb().user.count({ where: { email: invitation.email } })) > 0;
  return { ...invitation, role: Role.parse(invitation.role), hasAccount };
}

function spent(): Refusal {
  return unauthenticated(
    "invalid_invitation",
    "This invitation was used, withdrawn or has expired. Ask for a new one.",
  );
}
