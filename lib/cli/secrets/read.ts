import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { ScopeId } from "@/lib/access/schema";
import { ByName, SecretValue } from "@/lib/access/secrets/schema";
import { parseJsonFile } from "@/lib/agents/files/json-file";
import { problemsOf } from "@/lib/agents/files/problems";
import type { FileProblem } from "@/lib/agents/files/schema";
import { fileFault } from "@/lib/platform/intake/fault";
import { decodeText } from "@/lib/platform/intake/text";
import { check } from "@/lib/platform/validate";
import { OWN_FOLDER } from "../folder/own-files";
import { parseDotenv } from "./dotenv";

const DOTENV = ".env";
/** Where two of them give the same secret, the later wins. */
export const SECRET_FILES = [DOTENV, ".amodal/scopes.json", `${OWN_FOLDER}/scopes.json`, "scopes.json"];

const Name = ByName.shape.name;
const Value = z
  .string()
  .trim()
  .pipe(SecretValue.shape.value.or(z.literal("")));
const Credentials = z.record(Name, Value, {
  error: (issue) => (issue.code === "invalid_key" ? issue.issues[0]?.message : undefined),
});
const Scopes = z.record(ScopeId, z.object({ credentials: Credentials }));

export interface LocalSecret {
  name: string;
  scope_id: string | null;
  value: string;
}

export function keyOf({ name, scope_id }: Omit<LocalSecret, "value">): string {
  return scope_id === null ? name : `${name} of ${scope_id}`;
}

/** The secrets in a folder's .env and scopes.json. A blank value counts as not set. */
export function readSecrets(root: string): { secrets: LocalSecret[]; problems: FileProblem[] } {
  const found = new Map<string, LocalSecret>();
  const problems = SECRET_FILES.flatMap((name) =>
    problemsOf(name, () => {
      const file = path.join(root, name);
      // A folder called .env is a Python environment.
      if (!existsSync(file) || statSync(file).isDirectory()) return;
      const read = name === DOTENV ? workspaceSecrets : scopeSecrets;
      for (const secret of read(name, decodeText(readFileSync(file), name))) found.set(keyOf(secret), secret);
    }),
  );
  return { secrets: [...found.values()].filter(({ value }) => value !== ""), problems: problems.map(withoutQuote) };
}

/** A fault of JSON syntax quotes the text at fault, which here may be a secret. */
function withoutQuote(problem: FileProblem): FileProblem {
  return { ...problem, message: problem.message.replace(/ at ".*"\)/, ")") };
}

function workspaceSecrets(file: string, text: string): LocalSecret[] {
  return parseDotenv(file, text).map(({ line, ...given }) => {
    const result = check(z.object({ name: Name, value: Value }), given);
    if ("value" in result) return { ...result.value, scope_id: null };
    const causes = result.problems.map(({ path, message }) => `the ${String(path[0])} ${message}.`);
    throw fileFault("invalid_file", file, line, causes.join(" "));
  });
}

function scopeSecrets(file: string, text: string): LocalSecret[] {
  return Object.entries(parseJsonFile(Scopes, file, text)).flatMap(([scope_id, { credentials }]) =>
    Object.entries(credentials).map(([name, value]) => ({ name, scope_id, value })),
  );
}
