import { existsSync, readdirSync } from "node:fs";
import { FILE_KINDS } from "@/lib/agents/files/kinds";
import type { AgentSummary } from "@/lib/agents/versions/schema";
import { Refusal } from "@/lib/platform/errors";
import { whatThereIs } from "../api/find";
import type { Cli } from "../cli";
import { connect, type Session } from "../environments/connect";
import { usageFault } from "../failure";
import { sayDryRun } from "../options";
import { bold, dim, DONE, plural } from "../terminal/text";
import { pathsOf } from "./compare";
import { findCounterpart, incomingTo, type Counterpart } from "./counterpart";
import { links } from "./own-files";
import { readFolder } from "./read";
import { listChanges, showDiffs } from "./show-changes";
import { setAside, writeChanges } from "./write";

export interface PullOptions {
  agent?: string;
  diff?: boolean;
  force?: boolean;
  keepLocal?: boolean;
  apply?: boolean;
}

/** Brings the server's changes into a folder, and keeps the edits that were made only there. */
export async function pull(cli: Cli, root: string, options: PullOptions): Promise<void> {
  const session = connect(cli, root);
  const { out, environment } = session;
  const counterpart = await counterpartToPull(session, root, options.agent);
  const { agent, latest } = counterpart;
  const { folder, clean, clashing } = incomingTo(root, counterpart);
  const conflicts = pathsOf(clashing);
  if (conflicts.length > 0 && !options.force && !options.keepLocal) {
    if (options.diff) showDiffs(out, clashing, folder.files, latest.files);
    throw conflictIn(conflicts, environment);
  }

  const changed = options.force ? [...clean, ...clashing] : clean;
  // Adding files loses nothing, so that alone needs no --apply.
  const isDryRun = !options.apply && (conflicts.length > 0 || changed.some(({ change }) => change !== "added"));
  const copies = !isDryRun && options.force && conflicts.length > 0 ? setAside(root, conflicts, folder.files) : null;
  if (!isDryRun) {
    writeChanges(root, changed, latest.files);
    links.set(root, environment, { agent_id: agent.id, version: latest.version });
  }

  const leftOut = [...latest.files.keys()].filter((path) => !folder.syncs(path));
  const pulled = { environment, name: agent.name, agent_id: agent.id, version: latest.version };
  out.json({ dry_run: isDryRun, ...pulled, changed, conflicts, set_aside: copies, left_out: leftOut });
  const source = [bold(agent.name), `, version ${latest.version}, from ${environment}`];
  if (changed.length + conflicts.length === 0) out.line(DONE, "Nothing new in ", source);
  else out.line(isDryRun ? "Would pull " : [DONE, "Pulled "], source);
  listChanges(out, changed);
  if (options.keepLocal) out.list(conflicts.map((path) => [dim("kept"), path]));
  if (options.diff) showDiffs(out, changed, folder.files, latest.files);
  if (copies) out.line(`Your own texts are kept in ${copies}.`);
  for (const path of leftOut)
    out.warn(`The server's ${path} is left out: here that path is hidden, ignored or a link.`);
  if (isDryRun) sayDryRun(cli);
}

async function counterpartToPull(session: Session, root: string, agent: string | undefined): Promise<Counterpart> {
  const counterpart = await findCounterpart(session, root, { agent, name: agent ? undefined : nameIn(root) });
  if (counterpart) return counterpart;
  const agents = await session.api.list<AgentSummary>("/agents");
  throw usageFault(`Name the agent to pull with --agent. ${whatThereIs(agents, "agent")}`);
}

/** The name in a folder's manifest, if it has one that reads. */
function nameIn(root: string): string | undefined {
  const names = existsSync(root) ? readdirSync(root).sort() : [];
  const path = names.findLast((name) => FILE_KINDS.manifest.paths.test(name));
  try {
    return path && FILE_KINDS.manifest.parse(path, readFolder(root, [path]).files.get(path) ?? "").name;
  } catch {
    return undefined;
  }
}

function conflictIn(paths: string[], environment: string): Refusal {
  const message =
    `${plural(paths.length, "file")} changed both here and on ${environment}, so nothing was pulled:\n` +
    paths.map((path) => `  ${path}\n`).join("") +
    "Compare them with --diff. Then keep yours with --keep-local, or take the server's with --force.";
  return new Refusal("conflict", "edit_conflict", message, { paths });
}
