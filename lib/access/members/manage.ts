import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { asUser, inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { authorize, authorizeRole, type Actor } from "../actor";
import { Role } from "../schema";
import { USER_FIELDS } from "../users/accounts";
import type { User } from "../users/schema";
import type { Member } from "./schema";

const include = { user: { select: USER_FIELDS } };

export async function listMembers(actor: Actor, page: PageQuery): Promise<Page<Member>> {
  authorize(actor, "workspace.read");
  const rows = await inWorkspace(actor, (db) => db.member.findMany({ ...newestFirst(actor, page), include }));
  return toPage(rows, page, present);
}

export async function changeRole(actor: Actor, id: string, role: Role): Promise<Member> {
  authorize(actor, "member.manage");
  authorizeRole(actor, role);
  return inWorkspace(actor, async (db) => {
    await checkChange(db, actor, id, role);
    return present(await db.member.update({ where: { id }, data: { role }, include }));
  });
}

export async function removeMember(actor: Actor, id: string): Promise<void> {
  authorize(actor, "member.manage");
  const founderId = await founderIn(actor, id);
  await inWorkspace(actor, async (db) => {
    await checkChange(db, actor, id, null);
    await db.member.delete({ where: { id } });
    // Or whoever set the server up could still start programs on it after they left the team.
    if (founderId) await db.user.update({ where: { id: founderId }, data: { isInstanceAdmin: false } });
  });
}

/** The instance's admin, if this is their place in the workspace that they set the server up with. */
async function founderIn(actor: Actor, id: string): Promise<string | undefined> {
  const where = { id, user: { isInstanceAdmin: true } };
  const userId = (await inWorkspace(actor, (db) => db.member.findFirst({ where })))?.userId;
  if (!userId) return undefined;
  const first = await asUser(userId, (db) => db.member.findFirst({ where: { userId }, orderBy: { id: "asc" } }));
  return first?.id === id ? userId : undefined;
}

async function checkChange(db: Db, actor: Actor, id: string, newRole: Role | null): Promise<void> {
  // Locked, or two owners who step down at once would each count on the other.
  const members = await db.$queryRaw<{ id: string; role: Role }[]>`
    SELECT id, role FROM members WHERE workspace_id = ${actor.workspaceId}::uuid ORDER BY id FOR UPDATE`;
  const member = members.find((candidate) => candidate.id === id);
  if (!member) throw notFound("member", id);
  authorizeRole(actor, member.role);

  const isLastOwner = member.role === "owner" && members.filter(({ role }) => role === "owner").length === 1;
  if (isLastOwner && newRole !== "owner") {
    throw new Refusal("conflict", "last_owner", "A workspace needs an owner. Make someone else an owner first.");
  }
}

function present(row: { id: string; role: string; createdAt: Date; user: User }): Member {
  return { id: row.id, user: row.user, role: Role.parse(row.role), created_at: row.createdAt.toISOString() };
}
