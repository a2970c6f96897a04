import { toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { Page } from "@/lib/platform/schema";
import { authorize, type Actor } from "../actor";
import { presentSecret } from "./manage";
import type { ScopeQuery, SecretScope } from "./schema";

/** In the order of their ids. The empty id is the workspace's own, and comes before every cursor. */
export async function listSecretScopes(actor: Actor, query: ScopeQuery): Promise<Page<SecretScope>> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const { cursor = "", q = "", limit } = query;

  return inWorkspace(actor, async (db) => {
    const scopes = await db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT scope_id AS id FROM secrets
      WHERE workspace_id = ${workspaceId}::uuid AND scope_id > ${cursor} AND strpos(lower(scope_id), lower(${q})) > 0
      ORDER BY scope_id LIMIT ${limit + 1}`;
    const secrets = await db.secret.findMany({
      where: { workspaceId, scopeId: { in: scopes.map(({ id }) => id) } },
      omit: { ciphertext: true },
      orderBy: { name: "asc" },
    });
    return toPage(scopes, query, ({ id }) => ({
      scope_id: id,
      secrets: secrets.filter(({ scopeId }) => scopeId === id).map(presentSecret),
    }));
  });
}
