import type { AgentVersion } from "@/lib/agents/versions/schema";
import { changesBetween } from "@/lib/agents/versions/tree";
import { ifFound } from "../api/client";
import type { Session } from "../environments/connect";
import { checkFolder } from "../folder/check";
import { pathsOf } from "../folder/compare";
import {
  createAgent,
  editOf,
  findCounterpart,
  incomingTo,
  saveEdit,
  seenFrom,
  type Counterpart,
} from "../folder/counterpart";
import { links } from "../folder/own-files";
import { readFolder } from "../folder/read";
import { setAside, writeChanges } from "../folder/write";
import type { Report } from "./report";

/** Brings a folder and its agent into step, in both directions. An invalid folder is refused, and saves nothing. */
export async function syncFiles(session: Session, root: string, report: Report): Promise<void> {
  const counterpart =
    (await findCounterpart(session, root, {})) ??
    (await findCounterpart(session, root, { name: checkFolder(readFolder(root)).name }));
  if (counterpart && counterpart.base !== counterpart.latest) takeServerEdits(session, root, counterpart, report);

  const folder = readFolder(root);
  checkFolder(folder);
  const changed = changesBetween(seenFrom(folder, counterpart?.latest), folder.files);
  if (changed.length === 0) return;
  const version = counterpart
    ? await saveEdit(session, root, counterpart.agent.id, editOf(counterpart, changed, folder.files))
    : (await createAgent(session, folder)).latest_version;
  report({ event: "saved", version, changed });
}

/** Whether the agent has a version that the folder has not seen. It costs one small request. */
export async function serverHasMoved({ api, environment }: Session, root: string): Promise<boolean> {
  const link = links.get(root, environment);
  const versions = link && (await ifFound(api.list<AgentVersion>(`/agents/${link.agent_id}/versions`, {}, 1)));
  return !link || versions?.[0]?.version !== link.version;
}

/** It never waits, so that no edit can slip in between reading a file and replacing it. */
function takeServerEdits(session: Session, root: string, counterpart: Counterpart, report: Report): void {
  const { version, files } = counterpart.latest;
  const { clean, clashing } = incomingTo(root, counterpart);

  writeChanges(root, clean, files);
  if (clean.length > 0) report({ event: "fetched", version, changed: clean });
  if (clashing.length > 0) {
    const paths = pathsOf(clashing);
    report({ event: "conflict", version, paths, set_aside: setAside(root, paths, files) });
  }
  links.set(root, session.environment, { agent_id: counterpart.agent.id, version });
}
