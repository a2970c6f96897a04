import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { job, type JobRun } from "@/lib/platform/jobs/job";
import { installAbility } from "./ability";
import { installFolder, removeInstalls } from "./folders";
import { install, INSTALLERS } from "./install";
import { Ecosystem } from "./schema";

interface Approval extends InWorkspace {
  id: string;
}

/** The first install of an approved package. It settles the versions that every replica then installs. */
export const dependencyInstall = job("dependency_install", installApproved, { long: true });

async function installApproved(approval: Approval, { signal }: JobRun): Promise<void> {
  const { workspaceId, id } = approval;
  const where = { workspaceId, id, status: "installing" };
  const clearAway = () => removeInstalls(approval, (installed) => installed === id);
  const row = await inWorkspace(approval, (db) => db.dependency.findFirst({ where }));
  if (!row) return;

  const ecosystem = Ecosystem.parse(row.ecosystem);
  const neighbours = await inWorkspace(approval, (db) => locksOf(db, approval, ecosystem));
  const folder = installFolder(approval, id, (await installAbility(ecosystem)).detail);
  await clearAway();
  const result = await install({ ...row, ecosystem, neighbours, folder }, signal);

  await inWorkspace(approval, async (db) => {
    await db.$executeRaw`SELECT FROM dependencies WHERE workspace_id = ${workspaceId}::uuid ORDER BY id FOR UPDATE`;
    const newcomers = (await locksOf(db, approval, ecosystem)).filter((lock) => !neighbours.includes(lock));
    const agrees = (lock: string) => result.status === "failed" || INSTALLERS[ecosystem].agree(result.lock, lock);
    if (newcomers.every(agrees)) await db.dependency.updateMany({ where, data: result });
    // A package that was installed meanwhile settled on other versions, so this one starts again from those.
    else await dependencyInstall.enqueue(approval, { db });
  });
  if (!(await isStillApproved(approval))) await clearAway();
}

async function isStillApproved({ workspaceId, id }: Approval): Promise<boolean> {
  return (await inWorkspace({ workspaceId }, (db) => db.dependency.count({ where: { workspaceId, id } }))) > 0;
}

async function locksOf(db: Db, { workspaceId }: InWorkspace, ecosystem: Ecosystem): Promise<string[]> {
  const rows = await db.dependency.findMany({ where: { workspaceId, ecosystem }, select: { lock: true } });
  return rows.flatMap(({ lock }) => lock ?? []);
}
