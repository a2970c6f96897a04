import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { InstanceAdmin } from "@/lib/access/instance-admin";
import { topic } from "@/lib/platform/bus";
import { Prisma, type McpCommand as CommandRow } from "@/lib/platform/db/generated/client";
import { badCursor, toPage } from "@/lib/platform/db/paging";
import { asInstanceAdmin } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import { isWritableInside } from "../../sandbox/cell";
import { driverInForce } from "../../sandbox/drivers";
import { AskedBy, CommandStatus, Confinement, Launch, type CommandQuery, type McpCommand } from "./schema";

/** Tells every replica to end the processes that run under an earlier decision. */
export const commandDecided = topic<{ commandId: string; decidedAt: number }>("mcp.command_decided");

export async function listCommands(query: CommandQuery): Promise<Page<McpCommand>> {
  const { status, cursor, limit } = query;
  if (cursor && !isId(cursor)) throw badCursor();
  const where = { status, id: cursor ? { lt: cursor } : undefined };
  const rows = await asInstanceAdmin((db) =>
    db.mcpCommand.findMany({ where, orderBy: { id: "desc" }, take: limit + 1 }),
  );
  return toPage(rows, query, present);
}

export async function approveCommand(
  admin: InstanceAdmin,
  id: string,
  sandbox: Confinement | null,
): Promise<McpCommand> {
  if (sandbox) await checkConfinement(sandbox);
  return decide(admin, id, { status: "approved", sandbox: sandbox ?? Prisma.DbNull });
}

/** Turns a request down, or takes an approval back. */
export function refuseCommand(admin: InstanceAdmin, id: string): Promise<McpCommand> {
  return decide(admin, id, { status: "refused" });
}

async function decide(admin: InstanceAdmin, id: string, decision: Prisma.McpCommandUpdateInput): Promise<McpCommand> {
  const data = { ...decision, decidedAt: new Date(), decidedBy: admin.name };
  const [row] = await asInstanceAdmin((db) => db.mcpCommand.updateManyAndReturn({ where: { id }, data }));
  if (!row) throw new Refusal("not_found", "not_found", `There is no MCP command "${id}".`);
  await commandDecided.publish({ commandId: id, decidedAt: data.decidedAt.getTime() });
  return present(row);
}

async function checkConfinement({ paths }: Confinement): Promise<void> {
  const { driver, notice } = await driverInForce();
  if (driver === "emulated") {
    const message = `The emulated sandbox cannot run a program. ${notice ?? ""}`.trim();
    throw new Refusal("invalid", "sandbox_unavailable", message);
  }
  for (const path of paths) {
    const refuse = (cause: string) => new Refusal("invalid", "invalid_path", `${path} cannot be given: ${cause}.`);
    if (!existsSync(path)) throw refuse("there is no such file or folder on this server");
    if (isWritableInside(resolve(path)))
      throw refuse("a sandbox has a folder of its own there. Move it, such as to /opt");
  }
}

function present(row: CommandRow): McpCommand {
  return {
    id: row.id,
    workspace_id: row.workspaceId,
    asked_by: AskedBy.parse(row.askedBy),
    ...Launch.parse(row.launch),
    status: CommandStatus.parse(row.status),
    secrets_changed: row.status === "pending" && row.decidedAt !== null,
    sandbox: Confinement.nullable().parse(row.sandbox),
    requested_at: row.requestedAt.toISOString(),
    decided_at: row.decidedAt?.toISOString() ?? null,
    decided_by: row.decidedBy,
  };
}
