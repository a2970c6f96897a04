import type { FileProblem } from "@/lib/agents/files/schema";
import type { FileChange } from "@/lib/agents/versions/schema";
import { changesBetween } from "@/lib/agents/versions/tree";
import { Refusal } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { connect, sibling, type Session } from "../environments/connect";
import { sayDryRun } from "../options";
import { bold, DONE } from "../terminal/text";
import { liveServicesOf } from "./audience";
import { checkFolder, openFolder, refuseFor } from "./check";
import { incomingChanges, pathsOf } from "./compare";
import { createAgent, editOf, findCounterpart, saveEdit, seenFrom, type Counterpart } from "./counterpart";
import { links } from "./own-files";
import type { Folder } from "./read";
import { listChanges, showDiffs } from "./show-changes";

export interface PushOptions {
  agent?: string;
  message?: string;
  diff?: boolean;
  force?: boolean;
  apply?: boolean;
}

/** Saves a folder as one new version of its agent, or as a new agent. */
export async function push(cli: Cli, root: string, options: PushOptions): Promise<void> {
  const folder = openFolder(cli, root);
  const { name } = checkFolder(folder);
  const session = connect(cli, root);
  const { out, api, environment } = session;
  const counterpart = await findCounterpart(session, root, { agent: options.agent, name });
  if (counterpart && !options.force) refuseToOverwrite(session, folder, counterpart);

  const before = seenFrom(folder, counterpart?.latest);
  const changed = changesBetween(before, folder.files);
  const live = counterpart && changed.length > 0 ? await liveServicesOf(api, counterpart.agent.id) : [];
  const warnings = live.map((service) => `release of ${service.name} is not pinned, so users get a push at once.`);
  const saved = counterpart
    ? await pushVersion(session, folder, counterpart, changed, options)
    : { agent_id: options.apply ? (await createAgent(session, folder)).id : null, version: 1 };

  out.json({ dry_run: !options.apply, environment, name, ...saved, changed, warnings });
  if (changed.length === 0) {
    return out.line(DONE, bold(name), ` on ${environment} already has these files, as version ${saved.version}.`);
  }
  const what = counterpart ? `version ${saved.version}` : "a new agent";
  out.line(options.apply ? [DONE, "Pushed "] : "Would push ", bold(name), ` to ${environment} as ${what}`);
  listChanges(out, changed);
  if (options.diff) showDiffs(out, changed, before, folder.files);
  for (const warning of warnings) out.warn(warning);
  if (options.apply) out.hints(["Try it", sibling(cli, "chat", "-s", name, "--version-set", "edge")]);
  else sayDryRun(cli);
}

async function pushVersion(
  session: Session,
  folder: Folder,
  counterpart: Counterpart,
  changes: FileChange[],
  { apply, message }: PushOptions,
): Promise<{ agent_id: string; version: number }> {
  const { agent, latest } = counterpart;
  if (changes.length === 0) {
    const inStep = { agent_id: agent.id, version: latest.version };
    if (apply) links.set(folder.root, session.environment, inStep);
    return inStep;
  }
  const edit = editOf(counterpart, changes, folder.files, message);
  if (apply) return { agent_id: agent.id, version: await saveEdit(session, folder.root, agent.id, edit) };

  const path = `/agents/${agent.id}/validate`;
  refuseFor((await session.api.send<{ problems: FileProblem[] }>("POST", path, { body: edit })).problems);
  return { agent_id: agent.id, version: latest.version + 1 };
}

/** Refuses if the server holds anything that this folder has not seen. */
export function refuseToOverwrite(session: Session, folder: Folder, { agent, base, latest }: Counterpart): void {
  const { clean, clashing } = incomingChanges(seenFrom(folder, base), folder.files, seenFrom(folder, latest));
  const paths = pathsOf([...clean, ...clashing]).sort();
  if (paths.length === 0) return;

  const cause = base
    ? `was saved by someone else since version ${base.version}, which this folder is based on`
    : "exists already, and this folder was never pulled from it";
  const message =
    `${agent.name} on ${session.environment} ${cause}. Its version ${latest.version} differs in:\n` +
    paths.map((path) => `  ${path}\n`).join("") +
    `Take those changes with \`${sibling(session, "pull")}\`, or replace them with \`push --force\`.`;
  const details = { agent_id: agent.id, base_version: base?.version ?? null, latest_version: latest.version, paths };
  throw new Refusal("conflict", "version_conflict", message, details);
}
