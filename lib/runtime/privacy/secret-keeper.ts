import { namesSecret, SECRET_REFERENCE } from "@/lib/access/secrets/schema";
import { prepared } from "@/lib/platform/db/prepared";
import { Refusal } from "@/lib/platform/errors";
import { decrypt } from "@/lib/platform/secrets";
import { rewriteTexts } from "./rewrite-texts";
import { spellingsOf } from "./spellings";

const CONCEALED = "[SECRET]";
/** A shorter value is in most texts by chance, and its replacement would only show where. */
const SHORTEST_USED = 4;
const SHORTEST_UNUSED = 12;

const selectSecrets = prepared<{ name: string; scope_id: string; ciphertext: string }>(
  "SELECT name, scope_id, ciphertext FROM secrets WHERE workspace_id = $1 AND scope_id IN ('', $2)",
);

/** Hands secrets to one turn's tools, and takes them out of whatever comes back. */
export class SecretKeeper {
  private readonly concealed = new Set<string>();
  private stored?: Promise<Map<string, string>>;

  constructor(
    private readonly workspaceId: string,
    private readonly scopeId: string | null,
  ) {}

  async resolve(text: string): Promise<string> {
    if (!namesSecret(text)) return text;
    const stored = await this.load();
    return text.replace(SECRET_REFERENCE, (reference, owner: string, name: string) => {
      const value = stored.get(reference);
      if (value === undefined) throw this.missing(owner, name);
      this.conceal(value);
      return value;
    });
  }

  conceal(value: string): void {
    if (value.length < SHORTEST_USED) return;
    for (const spelling of spellingsOf(value)) this.concealed.add(spelling);
  }

  /** Another system may hand back a secret that an earlier turn gave it, so those not used now are concealed too. */
  async concealAll(): Promise<void> {
    for (const value of (await this.load()).values()) {
      if (value.length >= SHORTEST_UNUSED && !this.concealed.has(value)) this.conceal(value);
    }
  }

  scrub<Value>(value: Value): Value {
    if (this.concealed.size === 0) return value;
    // One search of the whole for each, since a large result has very many texts and seldom a secret.
    const whole = JSON.stringify(value) ?? "";
    const present = [...this.concealed].filter((secret) => whole.includes(JSON.stringify(secret).slice(1, -1)));
    if (present.length === 0) return value;
    const longestFirst = present.sort((one, other) => other.length - one.length);
    const scrubText = (text: string) => longestFirst.reduce((rest, secret) => rest.replaceAll(secret, CONCEALED), text);
    return rewriteTexts(value, scrubText) as Value;
  }

  /** The values, by the reference that names each. */
  private load(): Promise<Map<string, string>> {
    const { workspaceId, scopeId } = this;
    return (this.stored ??= selectSecrets({ workspaceId }, workspaceId, scopeId ?? "").then((rows) => {
      const referenceTo = ({ scope_id, name }: (typeof rows)[number]) => `${scope_id ? "scope" : "env"}:${name}`;
      return new Map(rows.map((row) => [referenceTo(row), decrypt(workspaceId, row.ciphertext)]));
    }));
  }

  private missing(owner: string, name: string): Refusal {
    const refuse = (message: string) => new Refusal("invalid", "secret_missing", message, { name });
    if (owner === "env") return refuse(`The secret ${name} is not set. An admin can add it in Settings → Secrets.`);
    if (!this.scopeId) return refuse(`scope:${name} is a secret of one end user, and no scope_id was given.`);
    return refuse(`The secret ${name} is not set for the scope "${this.scopeId}". Add it in Settings → Secrets.`);
  }
}
