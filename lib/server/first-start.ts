import { z } from "zod";
import { unauthenticated } from "@/lib/access/actor";
import { insertMember } from "@/lib/access/members/membership";
import { insertUser } from "@/lib/access/users/accounts";
import { NewUser } from "@/lib/access/users/schema";
import { withNewWorkspace } from "@/lib/access/workspaces/create";
import { embedTriggers } from "@/lib/agents/behaviors/save";
import { insertStockRules } from "@/lib/agents/behaviors/stock/add";
import { StockKey } from "@/lib/agents/behaviors/stock/schema";
import { readAgentFolder } from "@/lib/agents/files/folder";
import { insertAgent } from "@/lib/agents/versions/save";
import { instanceDb } from "@/lib/platform/db/connection";
import { Refusal } from "@/lib/platform/errors";
import { publicRoute } from "@/lib/platform/http/endpoint";
import { productPath } from "@/lib/platform/paths";
import { Id, Name } from "@/lib/platform/schema";
import { deriveKey, sameSecret } from "@/lib/platform/secrets";

const Setup = z.object({
  token: z.string().describe("From the link that the server printed."),
  ...NewUser.shape,
  workspace_name: Name.default("My workspace"),
});
const SetupDone = z.object({ workspace_id: Id, service_id: Id.describe("The example agent's service.") });

const tag = "Instance";

export const setupRoutes = [
  publicRoute(
    {
      method: "get",
      path: "/setup",
      tag,
      summary: "Check whether an owner exists",
      reply: z.object({
        has_owner: z.boolean(),
        has_accounts: z.boolean().describe("Whether anyone can sign in. An invitation needs no owner."),
      }),
    },
    async () => ({ has_owner: await hasOwner(), has_accounts: (await instanceDb().user.findFirst()) !== null }),
  ),
  publicRoute(
    {
      method: "post",
      path: "/setup",
      tag,
      summary: "Create the first owner",
      body: Setup,
      status: 201,
      reply: SetupDone,
    },
    ({ body }) => setUp(body),
  ),
];

/** The one-time link, for as long as nobody has used it. Every replica gives the same. */
export async function setupLink(origin: string): Promise<string | undefined> {
  return (await hasOwner()) ? undefined : `${origin}/setup?token=${setupToken()}`;
}

async function setUp({ token, workspace_name, ...owner }: z.output<typeof Setup>): Promise<z.output<typeof SetupDone>> {
  if (!sameSecret(token, setupToken())) {
    throw unauthenticated("invalid_setup_link", "That is not this server's setup link. Use the one that it printed.");
  }
  const example = await readAgentFolder(productPath("examples", "clinic-front-desk"));

  const { actor, serviceId, rules } = await withNewWorkspace(workspace_name, async (db, workspace) => {
    const { count } = await db.instance.updateMany({ where: { hasOwner: false }, data: { hasOwner: true } });
    if (count === 0) throw new Refusal("conflict", "already_set_up", "This link has been used. Sign in instead.");
    if (await db.user.count({ where: { email: owner.email } })) {
      throw new Refusal("conflict", "email_taken", `${owner.email} already has an account. Use another address.`);
    }
    const user = await insertUser(db, owner);
    await db.user.update({ where: { id: user.id }, data: { isInstanceAdmin: true } });
    const actor = await insertMember(db, workspace.id, user, "owner");
    const { serviceId } = await insertAgent(db, actor, example);
    return { actor, serviceId, rules: await insertStockRules(db, actor, { rules: StockKey.options }) };
  });
  // Begun now, so that the first message does not wait for it. The owner does not wait either.
  for (const { id } of rules) void embedTriggers(actor, { id, version: 1 });
  return { workspace_id: actor.workspaceId, service_id: serviceId };
}

async function hasOwner(): Promise<boolean> {
  return (await instanceDb().instance.findFirstOrThrow()).hasOwner;
}

function setupToken(): string {
  return deriveKey("setup link").toString("base64url", 0, 24);
}
