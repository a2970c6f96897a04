import { z } from "zod";
import { ByName } from "@/lib/access/secrets/schema";
import { WebAddress } from "@/lib/agents/connections/auth-schema";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { ConnectionName } from "@/lib/agents/connections/spec-schema";
import { sortedJson } from "@/lib/platform/clean";
import { check } from "@/lib/platform/validate";
import type { Choices } from "@/lib/runtime/connections/documents/files/first-files";
import { usageFault } from "../failure";

export interface SyncOptions {
  from?: string;
  name?: string;
  check?: boolean;
  baseUrl?: string;
  tag?: string[];
  include?: string[];
  exclude?: string[];
  secret?: string;
  auth: boolean;
}

const Flags = z.object({ name: ConnectionName, "base-url": WebAddress, secret: ByName.shape.name }).partial();

export function choicesOf({ name, baseUrl, tag, include, exclude, secret, auth }: SyncOptions): Choices {
  const result = check(Flags, { name, "base-url": baseUrl, secret });
  const [problem] = "problems" in result ? result.problems : [];
  if (problem) throw usageFault(`--${String(problem.path[0])} ${problem.message}.`);

  const withoutSecret = auth ? undefined : ({ type: "none" } as const);
  return {
    name,
    base_url: baseUrl,
    auth: secret ? { type: "bearer", token: `env:${secret}` } : withoutSecret,
    filter: tag || include || exclude ? { tags: tag, include_paths: include, exclude_paths: exclude } : undefined,
  };
}

/** The line that made a connection may be run again. One that asks for something else must not be ignored. */
export function refuseOtherChoices({ base_url, auth, filter }: Choices, { name, path, spec }: ApiConnection): void {
  const pairs = { baseUrl: [base_url, spec.baseUrl], auth: [auth, spec.auth], filter: [filter, spec.filter] };
  for (const [field, [given, kept]] of Object.entries(pairs)) {
    if (given === undefined || sortedJson(given) === sortedJson(kept)) continue;
    throw usageFault(`${name} exists, with another "${field}". Change that in ${path}, and sync again.`);
  }
}
