import { recordSandboxAction } from "@/lib/agents/configs/sandbox-actions";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import type { Pipe } from "../hosting/pipe";
import type { FromHost } from "../hosting/protocol";
import type { RunningSandbox } from "../hosting/running-sandbox";
import type { TerminalReady } from "./schema";
import { Shell, type Attachment, type ToShell } from "./shell";

const MOST_SHELLS = 8;

/** Ties a line to its owner's shell, or to a new one, until either ends. */
export async function attachShell(
  running: RunningSandbox,
  attachment: Attachment,
  pipe: Pipe<FromHost, ToShell>,
): Promise<void> {
  const { owner, session = "", after, cols, rows } = attachment;
  const known = running.shells.get(session);
  const shell = known?.owner === owner ? known : await openShell(running, attachment);
  const resumed = shell === known;

  pipe.send({ result: { type: "ready", session: shell.id, resumed } satisfies TerminalReady });
  shell.attach(pipe, resumed ? after : 0);
  if (resumed) shell.obey({ type: "resize", cols, rows });
  try {
    for await (const frame of pipe.received) shell.obey(frame);
  } finally {
    shell.detach(pipe);
  }
}

async function openShell(running: RunningSandbox, { owner, author, cols, rows }: Attachment): Promise<Shell> {
  if (running.shells.size >= MOST_SHELLS) endOldestUnwatched(running);
  const { workspaceId, serviceId } = running.lease.place;
  const by = { workspaceId, name: author };
  await inWorkspace(by, (db) => recordSandboxAction(db, by, serviceId, "terminal_opened"));
  const shell = new Shell(owner, running.setup.settings.idleTimeout);
  await shell.start(running, { cols, rows });
  return shell;
}

function endOldestUnwatched({ shells }: RunningSandbox): void {
  const oldest = [...shells.values()].find(({ viewer }) => !viewer);
  if (!oldest) {
    throw new Refusal(
      "conflict",
      "too_many_terminals",
      `${MOST_SHELLS} terminals are open in this sandbox. Close one.`,
    );
  }
  shells.delete(oldest.id);
  oldest.kill();
}
