import type { Service } from "@/lib/agents/services/schema";
import { differencesBetween } from "@/lib/agents/version-sets/compare";
import type { VersionSet } from "@/lib/agents/version-sets/schema";
import type { AgentDiff } from "@/lib/agents/versions/schema";
import type { Session } from "../environments/connect";
import { listChanges } from "../folder/show-changes";
import { bold, DONE } from "../terminal/text";
import { compareSets } from "./describe-set";
import { setPath } from "./read-sets";

export async function diffSets(session: Session, service: Service, ...names: [string, string]): Promise<void> {
  const { api, out, environment } = session;
  const first = await api.get<VersionSet>(setPath(service, names[0]));
  const second = await api.get<VersionSet>(setPath(service, names[1]));
  const differences = differencesBetween(first, second);
  const hasFiles = differences.includes("agent") && ![...first.missing, ...second.missing].includes("agent");
  const range = { from: second.serving_version, to: first.serving_version };
  const files = hasFiles ? (await api.get<AgentDiff>(`/agents/${service.agent_id}/diff`, range)).files : [];

  out.json({ first, second, differences, files });
  out.line(bold(service.name), ` on ${environment}\n`);
  compareSets(out, [
    [first.name, first],
    [second.name, second],
  ]);
  if (differences.length === 0) return out.line("\n", DONE, "They serve the same.");
  out.line(`\nThey differ in: ${differences.join(", ")}.`);
  if (files.length > 0) out.line(`\nFiles in ${first.name}, against ${second.name}:`);
  listChanges(out, files);
}
