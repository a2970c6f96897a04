import { connections } from "./connection";
import type { Prisma } from "./generated/client";

export type Db = Prisma.TransactionClient;

export interface InWorkspace {
  workspaceId: string;
}

const TRANSACTION_LIMITS = { maxWait: 10_000, timeout: 60_000 };

/** One transaction that sees, and may write, the rows of one workspace alone. */
export function inWorkspace<Result>({ workspaceId }: InWorkspace, work: (db: Db) => Promise<Result>): Promise<Result> {
  return transaction("app.workspace_id", workspaceId, work);
}

/** One transaction that sees a user's memberships, and the workspaces they are in. */
export function asUser<Result>(userId: string, work: (db: Db) => Promise<Result>): Promise<Result> {
  return transaction("app.user_id", userId, work);
}

/** One transaction that sees a single service, to learn whose it is. */
export function forService<Result>(serviceId: string, work: (db: Db) => Promise<Result>): Promise<Result> {
  return transaction("app.service_id", serviceId, work);
}

/** One transaction that sees what awaits the instance's admin, in every workspace. */
export function asInstanceAdmin<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
  return transaction("app.instance_admin", "yes", work);
}

function transaction<Result>(setting: string, value: string, work: (db: Db) => Promise<Result>): Promise<Result> {
  return connections().prisma.$transaction(async (db) => {
    await db.$executeRaw`SELECT set_config(${setting}, ${value}, true)`;
    return work(db);
  }, TRANSACTION_LIMITS);
}
