import { asUser, type Db } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { permissionsOf, type Actor } from "../actor";
import { Role } from "../schema";
import { isInstanceAdmin } from "../users/accounts";
import type { Me, Membership, User } from "../users/schema";

export async function insertMember(db: Db, workspaceId: string, user: User, role: Role): Promise<Actor> {
  await db.member.create({ data: { id: newId(), workspaceId, userId: user.id, role } });
  return actorOf(user, { id: workspaceId, role });
}

/** The user as a member of the given workspace, or else of their first. */
export async function actorForMember(user: User, workspaceId: string | undefined): Promise<Actor> {
  const memberships = await membershipsOf(user);
  const membership = workspaceId ? memberships.find(({ id }) => id === workspaceId) : memberships[0];
  if (!membership) throw new Refusal("not_found", "not_a_member", "You are not a member of that workspace.");
  return actorOf(user, membership);
}

export async function describeUser(user: User, workspaceId: string | undefined): Promise<Me> {
  const workspaces = await membershipsOf(user);
  const workspace = workspaces.find(({ id }) => id === workspaceId) ?? workspaces[0] ?? null;
  const permissions = workspace ? permissionsOf(actorOf(user, workspace)) : [];
  return { user, workspaces, workspace, permissions, is_instance_admin: await isInstanceAdmin(user) };
}

async function membershipsOf(user: User): Promise<Membership[]> {
  const members = await asUser(user.id, (db) =>
    db.member.findMany({
      where: { userId: user.id },
      orderBy: { id: "asc" },
      select: { role: true, workspace: { select: { id: true, slug: true, name: true } } },
    }),
  );
  return members.map(({ workspace, role }) => ({ ...workspace, role: Role.parse(role) }));
}

function actorOf(user: User, membership: Pick<Membership, "id" | "role">): Actor {
  return { workspaceId: membership.id, kind: "user", id: user.id, name: user.name, role: membership.role };
}
