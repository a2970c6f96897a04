import type { Service } from "@/lib/agents/services/schema";
import type { Finding, SetChange, VersionSet } from "@/lib/agents/version-sets/schema";
import { Refusal } from "@/lib/platform/errors";
import { sibling, type Session } from "../environments/connect";
import { sayDryRun } from "../options";
import { bold, DONE, type Text } from "../terminal/text";
import { compareSets, showSet } from "./describe-set";
import { setPath } from "./read-sets";
import { inputFor, type UpsertOptions } from "./set-input";

interface ChangeOptions {
  apply?: boolean;
  backup?: boolean;
  expect?: string;
}

export async function upsertSet(session: Session, service: Service, name: string, options: UpsertOptions) {
  const body = await inputFor(session.api, service, name, options);
  const change = await ask(session, service, "PUT", setPath(service, name), body, options);
  const verbs = change.before ? (["Would update", "Updated"] as const) : (["Would create", "Created"] as const);
  showChange(session, service, change, verbs, bold(name));
}

export async function promoteSet(session: Session, service: Service, from: string, to: string, options: ChangeOptions) {
  const body = { from, to, backup: options.backup, expect: options.expect };
  const change = await ask(session, service, "POST", `/services/${service.id}/promote`, body, options);
  showChange(session, service, change, ["Would promote", "Promoted"], [bold(from), " to ", bold(to)]);
  if (change.backup && options.apply) {
    session.out.hints(["To undo it", sibling(session, "version-set", "rollback", "-s", service.name, "--apply")]);
  }
}

export async function rollBack(session: Session, service: Service, options: ChangeOptions): Promise<void> {
  const body = { expect: options.expect };
  const change = await ask(session, service, "POST", `/services/${service.id}/rollback`, body, options);
  showChange(session, service, change, ["Would roll back", "Rolled back"], bold(change.name));
}

export async function deleteSet(session: Session, service: Service, name: string, { apply }: ChangeOptions) {
  const { api, out, environment } = session;
  const deleted = await api.get<VersionSet>(setPath(service, name));
  await api.send("DELETE", setPath(service, name), { query: { dry_run: !apply } });

  out.json({ name, dry_run: !apply, deleted });
  out.line(apply ? [DONE, "Deleted "] : "Would delete ", bold(name), ` of ${service.name} on ${environment}\n`);
  showSet(out, deleted);
  if (!apply) sayDryRun(session);
}

async function ask(
  session: Session,
  service: Service,
  method: "PUT" | "POST",
  path: string,
  body: object,
  { apply }: ChangeOptions,
): Promise<SetChange> {
  try {
    return await session.api.send<SetChange>(method, path, { body, query: { dry_run: !apply } });
  } catch (error) {
    throw error instanceof Refusal && error.code === "rules_broken" ? withAdvice(session, service, error) : error;
  }
}

/** A line for each broken rule, and the commands that show what would satisfy them. */
function withAdvice(session: Session, service: Service, { kind, code, details }: Refusal): Refusal {
  const errors = (details as { findings: Finding[] }).findings.filter(({ severity }) => severity === "error");
  const versionsOf = (asset: string, name: string) => ["asset", asset, "version-list", name];
  const advice: Partial<Record<Finding["rule"], string[][]>> = {
    version_missing: [
      versionsOf("agent", service.agent_name),
      versionsOf("context-graph", service.graph_name ?? service.agent_name),
    ],
    not_voice_model: [["channel", "llm-info", "--channel", "phone"]],
    premium_model: [["channel", "llm-info", "--preset", "economy"]],
  };
  const commands = new Set(errors.flatMap(({ rule }) => advice[rule] ?? []).map((words) => sibling(session, ...words)));
  const lines = [
    "Nothing was changed.",
    ...errors.map(({ message }) => `  ${message}`),
    ...[...commands].map((command) => `See: ${command}`),
  ];
  return new Refusal(kind, code, lines.join("\n"), details);
}

function showChange(
  session: Session,
  service: Service,
  change: SetChange,
  [planned, done]: readonly [string, string],
  what: Text,
): void {
  const { out, environment } = session;
  const { name, before, after, backup, dry_run } = change;
  out.json(change);
  const where = ` of ${service.name} on ${environment}`;
  if (change.changed) out.line(dry_run ? planned : [DONE, done], " ", what, where, "\n");
  else out.line(DONE, bold(name), where, " is already so.\n");

  if (!before || !change.changed) showSet(out, after);
  else {
    compareSets(out, [
      [`${name} before`, before],
      [`${name} after`, after],
    ]);
  }
  if (backup) out.line(`\nWhat ${name} served ${dry_run ? "would be" : "is"} kept as ${backup.name}.`);
  for (const { message } of change.warnings) out.warn(message);
  if (dry_run && change.changed) sayDryRun(session);
}
