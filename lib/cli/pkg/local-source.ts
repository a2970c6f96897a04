import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { ApiSpec } from "@/lib/agents/connections/spec-schema";
import { parseAgent } from "@/lib/agents/files/definition";
import { textOfBytes } from "@/lib/agents/versions/file-text";
import { Refusal } from "@/lib/platform/errors";
import { MEGABYTE } from "@/lib/platform/http/body";
import { fetchDocument } from "@/lib/runtime/connections/documents/fetch-document";
import { isUrl, MOST_DOCUMENT_BYTES, type Source } from "@/lib/runtime/connections/documents/source";
import type { Cli } from "../cli";
import type { Folder } from "../folder/read";
import { readSecrets } from "../secrets/read";

type Owner = { name: string; spec: ApiSpec };

/** Reads a document from this machine: a file by its whole path, or an address. */
export async function readSource(cli: Cli, folder: Folder, place: string, owner?: Owner): Promise<Source> {
  if (!isUrl(place)) return readFile(place, path.relative(cli.host.cwd, place));

  const used = new Set<string>();
  const resolve = async (text: string) =>
    text.replace(/\b(?:env|scope):\w+/g, (found) => secretOf(folder, found, used));
  const url = await resolve(place);

  async function credentials() {
    // A token that must be fetched first is kept in the server's database.
    if (!owner || (owner.spec.auth?.type === "oauth2" && owner.spec.auth.tokenUrl)) return undefined;
    const { credentialsFor } = await import("@/lib/runtime/connections/documents/credentials-for");
    const nobody = { workspaceId: "", agentId: "", agentVersion: 0, scopeId: null, context: {}, timeZone: "UTC" };
    const conceal = (value: string) => void used.add(value);
    return credentialsFor(url, owner, {
      ...nobody,
      agent: parseAgent(folder.files),
      resolve,
      conceal,
      redact: (value) => value,
    });
  }
  const source = await fetchDocument(url, place, { fetch, signal: cli.host.signal, credentials });
  const secrets = [...used].filter((value) => value.length >= 4);
  return { ...source, text: secrets.reduce((text, value) => text.replaceAll(value, "[SECRET]"), source.text) };
}

/** Only from the folder's .env: an agent's files must not be able to send this machine's variables anywhere. */
function secretOf({ root }: Folder, reference: string, used: Set<string>): string {
  const secret = readSecrets(root).secrets.find(({ name, scope_id }) => !scope_id && `env:${name}` === reference);
  if (!secret) {
    throw new Refusal("invalid", "secret_missing", `Reading the document takes ${reference}, which .env does not set.`);
  }
  used.add(secret.value);
  return secret.value;
}

function readFile(file: string, name: string): Source {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) {
    throw new Refusal("not_found", "no_document", `${name} is not a file. An address starts with https://.`);
  }
  if (stats.size > MOST_DOCUMENT_BYTES) {
    throw new Refusal("too_large", "document_too_large", `${name} is over ${MOST_DOCUMENT_BYTES / MEGABYTE} MB.`);
  }
  return { name, text: textOfBytes(name, readFileSync(file)) };
}
