import type { Service } from "@/lib/agents/services/schema";
import type { Session } from "../environments/connect";
import { bold, dim, plural, yellow } from "../terminal/text";
import { healthOf, issuesOf, servicesTagged } from "./services";

export interface StatusOptions {
  includeInactive?: boolean;
  production?: boolean;
  issues?: boolean;
  tag?: string;
}

const isProduction = ({ policies }: Service) => policies.includes("production");
const hasIssues = ({ health }: Service) => health.issues.length > 0;
const hasSet = ({ version_sets }: Service, wanted: string) => version_sets.some(({ name }) => name === wanted);
const yesOrNo = (answer: boolean) => (answer ? "yes" : dim("no"));

/** Shows the health that the server reports for each service. Gives the number of services that have issues. */
export async function showStatus(session: Session, options: StatusOptions): Promise<number> {
  const { out, environment } = session;
  const services = (await servicesTagged(session, options.tag))
    .filter((service) => service.is_active || options.includeInactive)
    .filter((service) => isProduction(service) || !options.production);
  const troubled = services.filter(hasIssues);
  const shown = options.issues ? troubled : services;
  const summary = {
    total: services.length,
    production: services.filter(isProduction).length,
    with_issues: troubled.length,
    with_drift: troubled.filter(({ health }) => health.issues.some(({ rule }) => rule === "drift")).length,
  };

  out.json({ summary, services: shown });
  const counted = plural(summary.total, options.includeInactive ? "service" : "active service");
  const trouble = `${summary.with_issues} with issues, ${summary.with_drift} with drift`;
  out.line(
    `${counted} on ${environment}: ${summary.production} in production, `,
    troubled[0] ? yellow(trouble) : trouble,
  );
  if (shown.length === 0) return 0;

  const rows = shown.map((service) => [
    bold(service.name),
    dim(service.id),
    ...[service.is_active, isProduction(service), hasSet(service, "preview"), hasSet(service, "release")].map(yesOrNo),
    healthOf(service),
  ]);
  out.line();
  out.table(["Name", "ID", "Active", "Production", "Preview", "Release", "Health"], rows);
  for (const service of troubled) {
    out.line("\n", bold(service.name));
    out.list(issuesOf(service));
  }
  return troubled.length;
}
