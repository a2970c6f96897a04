import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { decrypt, encrypt } from "@/lib/platform/secrets";
import { authorize, type Actor } from "../actor";
import { TokenSettings, type TokenSettingsChange } from "./schema";

const findSettings = prepared<{ token_settings: TokenSettingsChange | null }>(
  `SELECT token_settings FROM workspaces WHERE id = $1`,
);

/** With the secret in the clear, for checking tokens. */
export async function loadTokenSettings(workspaceId: string): Promise<TokenSettingsChange> {
  const [workspace] = await findSettings({ workspaceId }, workspaceId);
  const stored = workspace?.token_settings ?? { method: "off" };
  return stored.method === "secret" ? { ...stored, secret: decrypt(workspaceId, stored.secret) } : stored;
}

export async function getTokenSettings(actor: Actor): Promise<TokenSettings> {
  authorize(actor, "workspace.read");
  return withoutSecret(await loadTokenSettings(actor.workspaceId));
}

export async function setTokenSettings(actor: Actor, change: TokenSettingsChange): Promise<TokenSettings> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const tokenSettings =
    change.method === "secret" ? { ...change, secret: encrypt(workspaceId, change.secret) } : change;
  await inWorkspace(actor, (db) => db.workspace.update({ where: { id: workspaceId }, data: { tokenSettings } }));
  return withoutSecret(change);
}

function withoutSecret(settings: TokenSettingsChange): TokenSettings {
  return TokenSettings.parse(settings);
}
