import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { job } from "@/lib/platform/jobs/job";
import { installAbility } from "./ability";
import { installFolder, removeInstalls } from "./folders";
import { install, INSTALLERS } from "./install";
import { Ecosystem } from "./schema";

interface Approval extends InWorkspace {
  id: string;
}

/** The first install of an approved package. It settles the versions that every replica then installs. */
export const dependencyInstall = job<Approval>(
  "dependency_install",
  async (approval, { signal }) => {
    while (!(await tryInstall(approval, signal))) await removeInstalls(approval, (id) => id === approval.id);
  },
  { long: true },
);

/** False if a package that was installed meanwhile settled on other versions, so that this one must start again. */
async function tryInstall(approval: Approval, signal: AbortSignal): Promise<boolean> {
  const { workspaceId, id } = approval;
  const where = { workspaceId, id, status: "installing" };
  const row = await inWorkspace(approval, (db) => db.dependency.findFirst({ where }));
  if (!row) return true;

  const ecosystem = Ecosystem.parse(row.ecosystem);
  const neighbours = await inWorkspace(approval, (db) => locksOf(db, approval, ecosystem));
  const folder = installFolder(approval, id, (await installAbility(ecosystem)).detail);
  const result = await install({ ...row, ecosystem, neighbours, folder }, signal);

  return inWorkspace(approval, async (db) => {
    await db.$executeRaw`SELECT FROM dependencies WHERE workspace_id = ${workspaceId}::uuid ORDER BY id FOR UPDATE`;
    const newcomers = (await locksOf(db, approval, ecosystem)).filter((lock) => !neighbours.includes(lock));
    if (result.status === "ready" && !newcomers.every((lock) => INSTALLERS[ecosystem].agree(result.lock, lock)))
      return false;
    // One that was revoked meanwhile has no row, and the next round only clears its folder away.
    return (await db.dependency.updateMany({ where, data: result })).count > 0 || result.status === "failed";
  });
}

async function locksOf(db: Db, { workspaceId }: InWorkspace, ecosystem: Ecosystem): Promise<string[]> {
  const rows = await db.dependency.findMany({ where: { workspaceId, ecosystem }, select: { lock: true } });
  return rows.flatMap(({ lock }) => lock ?? []);
}
