import { authorize, type Actor } from "@/lib/access/actor";
import type { Dependency as DependencyRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { settings } from "@/lib/platform/settings";
import { installAbility } from "./ability";
import { removeInstalls } from "./folders";
import { dependencyInstall } from "./job";
import { canonicalName, Dependency, type Ecosystem, type NewDependency } from "./schema";

const MOST_DEPENDENCIES = 100;

/** Approves a package for all of the workspace's code tools, and starts to install it. One that failed is tried again. */
export async function approveDependency(
  actor: Actor,
  { ecosystem, pin, ...given }: NewDependency,
): Promise<Dependency> {
  authorize(actor, "tool.manage");
  const { workspaceId } = actor;
  const name = canonicalName(ecosystem, given.name);
  if (!isAllowed(ecosystem, name)) {
    const message = `${name} may not be approved here. Whoever runs this server can add it to SWITCHBOARD_ALLOWED_PACKAGES.`;
    throw new Refusal("invalid", "package_not_allowed", message);
  }
  const { available, detail } = await installAbility(ecosystem);
  if (!available) throw new Refusal("invalid", "cannot_install", detail);

  return inWorkspace(actor, async (db) => {
    await db.dependency.deleteMany({ where: { workspaceId, ecosystem, name, status: "failed" } });
    if ((await db.dependency.count({ where: { workspaceId } })) >= MOST_DEPENDENCIES) {
      const message = `A workspace has at most ${MOST_DEPENDENCIES} packages. Revoke one first.`;
      throw new Refusal("invalid", "too_many_packages", message);
    }
    const data = { id: newId(), workspaceId, ecosystem, name, pin, approvedBy: actor.name };
    const [row] = await db.dependency.createManyAndReturn({ data, skipDuplicates: true });
    if (!row) {
      throw new Refusal(
        "conflict",
        "already_approved",
        `${name} is approved already. For another version, revoke it first.`,
      );
    }
    await dependencyInstall.enqueue({ workspaceId, id: row.id }, { db });
    return present(row);
  });
}

export async function listDependencies(actor: Actor, page: PageQuery): Promise<Page<Dependency>> {
  authorize(actor, "workspace.read");
  return toPage(await inWorkspace(actor, (db) => db.dependency.findMany(newestFirst(actor, page))), page, present);
}

export async function getDependency(actor: Actor, id: string): Promise<Dependency> {
  authorize(actor, "workspace.read");
  const row = await inWorkspace(actor, (db) =>
    db.dependency.findUnique({ where: { id, workspaceId: actor.workspaceId } }),
  );
  if (!row) throw notFound("approved package", id);
  return present(row);
}

/** Every call reads the approvals anew, so this holds from the next one, on every replica. */
export async function revokeDependency(actor: Actor, id: string): Promise<void> {
  authorize(actor, "tool.manage");
  const { count } = await inWorkspace(actor, (db) =>
    db.dependency.deleteMany({ where: { id, workspaceId: actor.workspaceId } }),
  );
  if (count === 0) throw notFound("approved package", id);
  await removeInstalls(actor, (installed) => installed === id);
}

/** An entry is a name, or a name after `pip:` or `npm:`. */
function isAllowed(ecosystem: Ecosystem, name: string): boolean {
  const namesIt = (entry: string) => canonicalName(ecosystem, entry.replace(`${ecosystem}:`, "")) === name;
  return settings().SWITCHBOARD_ALLOWED_PACKAGES?.some(namesIt) ?? true;
}

function present({ approvedBy, createdAt, ...row }: DependencyRow): Dependency {
  return Dependency.parse({ ...row, approved_by: approvedBy, created_at: createdAt.toISOString() });
}
