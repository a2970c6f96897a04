import type { AgentSummary } from "@/lib/agents/versions/schema";
import { Refusal } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { connect, sibling, type Session } from "../environments/connect";
import { liveServicesOf } from "../folder/audience";
import { checkFolder, openFolder } from "../folder/check";
import { findCounterpart } from "../folder/counterpart";
import { links } from "../folder/own-files";
import { refuseToOverwrite } from "../folder/push";
import type { Folder } from "../folder/read";
import { bold, cyan, dim } from "../terminal/text";
import { follower } from "./follow";
import { invitationFor, startLocalInstance } from "./local-instance";
import { LOCAL } from "./record";
import { reporterFor } from "./report";
import { watchFolder } from "./watch";

/** How soon an edit that is made in the console reaches the folder. */
const POLL_MS = 1000;

export interface DevOptions {
  port?: number;
  email: string;
  replaceSecrets?: boolean;
}

/** Serves a folder until it is interrupted: on an instance of its own, or with `-e` on a saved environment. */
export async function dev(cli: Cli, root: string, options: DevOptions): Promise<void> {
  const environmentName = cli.environmentName ?? LOCAL;
  const folder = openFolder(cli, root);
  // With no earlier version to serve, there is nothing to start for.
  if (!links.get(root, environmentName)) checkFolder(folder);

  const instance = environmentName === LOCAL ? await startLocalInstance(cli, root, options.port) : undefined;
  const gone = new AbortController();
  const leave = () => gone.abort();
  instance?.ended.then(leave, leave);
  const host = { ...cli.host, signal: AbortSignal.any([cli.host.signal, gone.signal]) };
  try {
    const session = { ...connect({ ...cli, host, environmentName }, root), environmentName: cli.environmentName };
    if (!instance) await checkSharedServer(session, folder);
    await serve(session, root, options);
  } finally {
    await instance?.stop();
  }
  await instance?.ended;
  reporterFor(cli.out)({ event: "stopped" });
}

async function serve(session: Session, root: string, options: DevOptions): Promise<void> {
  const watcher = await watchFolder(session, root);
  try {
    const round = follower(session, root, options.replaceSecrets ?? false, reporterFor(session.out));
    await round(true);
    await announce(session, root, options.email);
    while (!session.host.signal.aborted) await round(await watcher.next(POLL_MS));
  } finally {
    await watcher.close();
  }
}

/** Others use this server, so an agent is not taken over just because it has the folder's name. */
async function checkSharedServer(session: Session, folder: Folder): Promise<void> {
  const isKnown = links.get(folder.root, session.environment);
  const counterpart =
    (isKnown && (await findCounterpart(session, folder.root, {}))) ||
    (await findCounterpart(session, folder.root, { name: checkFolder(folder).name }));
  if (!counterpart) return;
  if (!counterpart.base) refuseToOverwrite(session, folder, counterpart);
  for (const { name } of await liveServicesOf(session.api, counterpart.agent.id)) {
    session.out.warn(`release of ${name} is not pinned, so its users get every save at once.`);
  }
}

async function announce(session: Session, root: string, email: string): Promise<void> {
  const { api, out, environment } = session;
  const link = links.get(root, environment);
  if (!link) throw new Refusal("invalid", "nothing_to_serve", "The agent could not be saved, for the cause above.");
  const { id, name, service_id } = await api.get<AgentSummary>(`/agents/${link.agent_id}`);
  const isLocal = environment === LOCAL;
  const invitation = isLocal ? await invitationFor(api, email) : undefined;
  const ready = {
    url: api.url,
    console_url: invitation ?? `${api.url}/agents/${id}`,
    service_url: service_id && `${api.url}/api/v1/chat/${service_id}`,
    api_key: isLocal ? api.key : null,
  };

  out.jsonLine({ event: "ready", name, agent_id: id, service_id, version: link.version, ...ready });
  out.line("\nServing ", bold(name), `, version ${link.version}, from ${root}\n`);
  out.list([
    [dim("Console"), cyan(ready.console_url)],
    isLocal && ["", dim(invitation ? `Open it to choose a password for ${email}.` : `Sign in as ${email}.`)],
    [dim("Service"), ready.service_url],
    [dim("API key"), ready.api_key ?? `the one saved for ${environment}`],
    [dim("Chat"), [sibling(session, "chat", "--version-set", "edge"), dim("  (in this folder)")]],
  ]);
  out.line(dim("\nWatching for changes. Ctrl-C stops.\n"));
}
