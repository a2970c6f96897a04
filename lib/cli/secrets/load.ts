import type { Secret } from "@/lib/access/secrets/schema";
import { ifFound } from "../api/client";
import type { Session } from "../environments/connect";
import { memo } from "../folder/own-files";
import { keyOf, type LocalSecret } from "./read";

/** The secrets that were set from this folder. Their times tell whether anyone has changed them since. */
const loaded = memo<{ secrets: Secret[] }>("loaded-secrets.json");

export interface SecretChanges {
  set: string[];
  deleted: string[];
  /** Not replaced, because someone else set them. */
  kept: string[];
}

/**
 * Gives a way to make the server's secrets follow a folder's.
 * It replaces and deletes only what it set itself, unless `replaceAll`.
 */
export function secretLoader(
  { api, environment }: Session,
  root: string,
  replaceAll: boolean,
): (wanted: LocalSecret[]) => Promise<SecretChanges> {
  const ours = new Map(loaded.get(root, environment)?.secrets.map((secret) => [keyOf(secret), secret]));
  const sentValues = new Map<string, string>();
  const remember = () => loaded.set(root, environment, { secrets: [...ours.values()] });

  return async (wanted) => {
    const wantedKeys = new Set(wanted.map(keyOf));
    const fresh = wanted.filter((secret) => sentValues.get(keyOf(secret)) !== secret.value);
    const gone = [...ours.values()].filter((secret) => !wantedKeys.has(keyOf(secret)));

    const onServer = new Map<string, string>();
    for (const scope of new Set([...fresh, ...gone].map(({ scope_id }) => scope_id ?? undefined))) {
      const secrets = await api.list<Secret>("/secrets", { scope_id: scope });
      for (const secret of secrets) onServer.set(keyOf(secret), secret.updated_at);
    }
    const isSomeoneElses = (key: string) => onServer.has(key) && onServer.get(key) !== ours.get(key)?.updated_at;

    const changes: SecretChanges = { set: [], deleted: [], kept: [] };
    for (const secret of fresh) {
      const key = keyOf(secret);
      if (isSomeoneElses(key) && !replaceAll) changes.kept.push(key);
      else {
        const body = { value: secret.value, scope_id: secret.scope_id ?? undefined };
        ours.set(key, await api.send<Secret>("PUT", `/secrets/${secret.name}`, { body }));
        remember();
        changes.set.push(key);
      }
      sentValues.set(key, secret.value);
    }
    for (const secret of gone) {
      const key = keyOf(secret);
      if (!isSomeoneElses(key)) {
        const query = { scope_id: secret.scope_id ?? undefined };
        await ifFound(api.send("DELETE", `/secrets/${secret.name}`, { query }));
        changes.deleted.push(key);
      }
      ours.delete(key);
      sentValues.delete(key);
      remember();
    }
    return changes;
  };
}
