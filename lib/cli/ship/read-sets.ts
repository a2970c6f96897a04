import type { Service } from "@/lib/agents/services/schema";
import type { VersionSet } from "@/lib/agents/version-sets/schema";
import { sibling, type Session } from "../environments/connect";
import type { Printer } from "../terminal/printer";
import { bold } from "../terminal/text";
import { agentOf, behaviorCountOf, graphOf, modelOf, showSet } from "./describe-set";

export function setPath(service: Service, name: string): string {
  // URLs resolve dots, however they are encoded. With a space the server gets to say what is wrong with the name.
  return `/services/${service.id}/version-sets/${encodeURIComponent(name.replace(/^\.*$/, "$& "))}`;
}

export function tabulateSets(out: Printer, sets: VersionSet[]): void {
  const rows = sets.map((set) => [
    bold(set.name),
    agentOf(set),
    graphOf(set),
    behaviorCountOf(set),
    modelOf(set, "main"),
  ]);
  out.table(["Version set", "Agent", "Graph", "Behaviors", "Model"], rows);
}

export function listSets({ out, environment }: Session, { id, name, version_sets }: Service): void {
  out.json({ service: { id, name }, version_sets });
  out.line("Version sets of ", bold(name), ` on ${environment}\n`);
  tabulateSets(out, version_sets);
}

export async function showOneSet(session: Session, service: Service, name: string): Promise<void> {
  const { api, out, environment } = session;
  const set = await api.get<VersionSet>(setPath(service, name));
  out.json(set);
  out.line(bold(set.name), ` of ${service.name} on ${environment}\n`);
  showSet(out, set);
  out.hints(["Try it", sibling(session, "chat", "-s", service.name, "--version-set", set.name)]);
}
