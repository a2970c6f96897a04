import type { Connection } from "@/lib/agents/connections/connection";
import { sortedJson } from "@/lib/platform/clean";
import type { ConnectionProbe } from "@/lib/platform/db/generated/client";
import { sha256 } from "@/lib/platform/ids";
import { secretsNamedBy, type SecretStamps } from "../overview/find";
import { ProbeStatus, type Probe } from "./schema";

/** Of all that a probe's result depends on in the workspace. Prose and access rules have no say in it. */
export function fingerprintOf(connection: Connection, stamps: SecretStamps): string {
  const protos = [...connection.files].filter(([path]) => path.endsWith(".proto"));
  const secrets = secretsNamedBy(connection, stamps).map(({ name, is_set }) => is_set && stamps.get(name));
  return sha256(sortedJson([{ ...connection.spec, name: "", description: "" }, Object.fromEntries(protos), secrets]));
}

export function presentProbe(row: ConnectionProbe, currentFingerprint: string): Probe {
  return {
    status: ProbeStatus.parse(row.status),
    message: row.message,
    duration_ms: row.durationMs,
    probed_at: row.probedAt.toISOString(),
    outdated: row.fingerprint !== currentFingerprint,
  };
}
