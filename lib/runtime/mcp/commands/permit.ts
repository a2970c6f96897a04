import { createHmac } from "node:crypto";
import { SECRET_REFERENCE } from "@/lib/access/secrets/schema";
import type { McpConnection } from "@/lib/agents/connections/connection";
import { sortedJson } from "@/lib/platform/clean";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { newId, sha256 } from "@/lib/platform/ids";
import { deriveKey } from "@/lib/platform/secrets";
import type { ToolSetting } from "../../tools/tool";
import { launchOf } from "./launch";
import type { Confinement, Launch } from "./schema";

/** A workspace that tries command after command cannot bury the others' requests. */
const MOST_PENDING = 20;

/** A command that may run, with its secrets filled in. */
export interface Permit extends Launch {
  commandId: string;
  decidedAt: number;
  sandbox: Confinement | null;
}

interface CommandRow {
  id: string;
  status: string;
  secrets_digest: string;
  sandbox: Confinement | null;
  decided_at: Date | null;
}

const selectCommand = prepared<CommandRow>(`
  SELECT id, status, secrets_digest, sandbox, decided_at FROM mcp_commands
  WHERE workspace_id = $1 AND fingerprint = $2`);

/** Read on every use, so that a decision holds on every replica at once. What has no approval yet is put up for one. */
export async function permitFor(connection: McpConnection, setting: ToolSetting): Promise<Permit> {
  const launch = launchOf(connection);
  const fingerprint = sha256(sortedJson(launch));
  const secretsDigest = await digestOfSecrets(launch, setting);
  const [known] = await selectCommand(setting, setting.workspaceId, fingerprint);

  if (known?.status === "approved" && known.secrets_digest === secretsDigest) {
    const variables = Object.entries(launch.env).map(async ([name, text]) => [name, await setting.resolve(text)]);
    const env = Object.fromEntries(await Promise.all(variables)) as Permit["env"];
    return { ...launch, env, commandId: known.id, decidedAt: Number(known.decided_at), sandbox: known.sandbox };
  }
  if (known?.status === "refused") {
    const message = `Whoever runs this server has refused the command of ${connection.name}. Ask them, or use a URL.`;
    throw new Refusal("forbidden", "command_refused", message);
  }
  if (known?.secrets_digest !== secretsDigest) await ask(connection, setting, { launch, fingerprint, secretsDigest });
  const message =
    `${connection.name} starts a program on this server, so its command line and environment need the approval of ` +
    "whoever runs the server. The request waits for them in Settings → MCP commands.";
  throw new Refusal("forbidden", "command_not_approved", message);
}

/** Keyed, so that it tells nothing of the values. A scope's secrets differ for each scope, and are left out. */
async function digestOfSecrets({ env }: Launch, { resolve }: ToolSetting): Promise<string> {
  const references = Object.values(env).flatMap((value) => value.match(SECRET_REFERENCE) ?? []);
  const ofWorkspace = references.filter((reference) => reference.startsWith("env:"));
  const values = await Promise.all(ofWorkspace.sort().map(resolve));
  return createHmac("sha256", deriveKey("mcp commands")).update(JSON.stringify(values)).digest("hex");
}

async function ask(
  connection: McpConnection,
  { workspaceId, agentId }: ToolSetting,
  request: { launch: Launch; fingerprint: string; secretsDigest: string },
): Promise<void> {
  const { fingerprint, secretsDigest } = request;
  await inWorkspace({ workspaceId }, async (db) => {
    const agent = await db.agent.findUniqueOrThrow({ where: { id: agentId }, include: { workspace: true } });
    const askedBy = { workspace: agent.workspace.name, agent: agent.name, connection: connection.name };
    await db.mcpCommand.createMany({ data: { id: newId(), workspaceId, askedBy, ...request }, skipDuplicates: true });
    await db.mcpCommand.updateMany({
      where: { workspaceId, fingerprint, status: { not: "refused" }, secretsDigest: { not: secretsDigest } },
      data: { secretsDigest, status: "pending", requestedAt: new Date() },
    });

    const where = { workspaceId, status: "pending" };
    const oldest = await db.mcpCommand.findMany({ where, orderBy: { requestedAt: "desc" }, skip: MOST_PENDING });
    await db.mcpCommand.deleteMany({ where: { ...where, id: { in: oldest.map(({ id }) => id) } } });
  });
}
