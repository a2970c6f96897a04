import type { ModelAccess } from "@/lib/models/language/resolve";
import { ModelChoice } from "@/lib/models/language/schema";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { decrypt } from "@/lib/platform/secrets";

export interface StoredSecret {
  name: string;
  ciphertext: string;
}

/** A secret is decrypted only if a model asks for it. */
export function modelAccess(
  { workspaceId }: InWorkspace,
  secrets: StoredSecret[],
  defaultModel: ModelChoice | null,
): ModelAccess {
  return {
    workspaceId,
    defaultModel,
    secret(name) {
      const stored = secrets.find((secret) => secret.name === name);
      return stored && decrypt(workspaceId, stored.ciphertext);
    },
  };
}

export async function loadModelAccess(db: Db, where: InWorkspace): Promise<ModelAccess> {
  const workspace = await db.workspace.findUniqueOrThrow({
    where: { id: where.workspaceId },
    include: { secrets: { where: { scopeId: "" } } },
  });
  return modelAccess(where, workspace.secrets, ModelChoice.nullable().parse(workspace.defaultModel));
}
