import type { Service } from "@/lib/agents/services/schema";
import { sibling, type Session } from "../environments/connect";
import { bold, dim, green, NONE, plural, red, yellow, type Text } from "../terminal/text";
import { tabulateSets } from "./read-sets";

const COLOURS = { ok: green, warning: yellow, error: red };

export function healthOf({ health }: Service): Text {
  return COLOURS[health.status](health.issues.length > 0 ? plural(health.issues.length, "issue") : "ok");
}

export function issuesOf({ health }: Service): Text[][] {
  return health.issues.map(({ severity, message }) => [COLOURS[severity](severity), message]);
}

export async function servicesTagged({ api }: Session, tag: string | undefined): Promise<Service[]> {
  const services = await api.list<Service>("/services", { tag });
  return services.sort((a, b) => a.name.localeCompare(b.name));
}

export async function listServices(session: Session, { tag }: { tag?: string }): Promise<void> {
  const { out, environment } = session;
  const services = await servicesTagged(session, tag);
  out.json({ services });
  const where = [` on ${environment}`, tag && ` with the tag ${tag}`];
  if (services.length === 0) {
    out.line("There are no services", where, ".");
    return out.hints(["Make one from an agent's folder", sibling(session, "push", "--apply")]);
  }

  out.line(plural(services.length, "service"), where, "\n");
  const rows = services.map((service) => [
    [bold(service.name), !service.is_active && dim(" (paused)")],
    dim(service.id),
    service.tags.join(", ") || NONE,
    service.version_sets.length,
    healthOf(service),
  ]);
  out.table(["Name", "ID", "Tags", "Sets", "Health"], rows);
}

export function showService(session: Session, service: Service): void {
  const { out } = session;
  out.json(service);
  out.line(bold(service.name), ` on ${session.environment}`);
  if (service.description) out.line(service.description);
  out.line();
  out.list([
    [dim("ID"), service.id],
    [dim("Active"), service.is_active ? "yes" : yellow("no, it is paused")],
    [dim("Tags"), service.tags.join(", ") || NONE],
    [dim("Rules"), service.policies.join(", ") || NONE],
    [dim("Agent"), [service.agent_name, dim(` (${service.agent_id})`)]],
    [dim("Graph"), service.graph_id ? [service.graph_name, dim(` (${service.graph_id})`)] : "the agent's own, if any"],
    [dim("Health"), healthOf(service)],
  ]);
  out.line();
  tabulateSets(out, service.version_sets);
  if (service.health.issues.length > 0) out.line();
  out.list(issuesOf(service));
  out.hints(
    ["See what is not released", sibling(session, "version-set", "diff", "edge", "release", "-s", service.name)],
    ["List the agent's versions", sibling(session, "asset", "agent", "version-list", service.agent_name)],
  );
}
