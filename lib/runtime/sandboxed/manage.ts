import { authorize, type Actor } from "@/lib/access/actor";
import { recordSandboxAction } from "@/lib/agents/configs/sandbox-actions";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { driverInForce } from "../sandbox/drivers";
import { IS_HELD } from "./hosting/lease";
import { askSandbox, reach } from "./hosting/reach";
import { findSetup, requireSetup, type Setup } from "./hosting/setup";
import type { SandboxPath, ServiceSandbox } from "./schema";

interface Row {
  is_running: boolean;
  has_files: boolean;
  since: Date | null;
  snapshot_at: Date | null;
}

const selectState = prepared<Row>(`
  SELECT ${IS_HELD} AS is_running, coalesce(copy_id, snapshot_id) IS NOT NULL AS has_files, snapshot_at,
         CASE WHEN ${IS_HELD} THEN started_at WHEN holder IS NULL THEN stopped_at END AS since
  FROM sandboxes WHERE service_id = $1`);

/** Asking starts nothing. */
export async function getSandbox(actor: Actor, serviceId: string): Promise<ServiceSandbox> {
  authorize(actor, "agent.read");
  const setup = await findSetup({ workspaceId: actor.workspaceId, serviceId });
  if (!setup) return { status: "off", since: null, snapshot_at: null, setup: null };

  const [state] = await selectState(actor, serviceId);
  const resting = state?.has_files ? "idle" : "not_started";
  const status = state?.is_running ? "running" : resting;
  return {
    status,
    since: (status !== "not_started" && state?.since?.toISOString()) || null,
    snapshot_at: state?.snapshot_at?.toISOString() ?? null,
    setup: await describe(setup),
  };
}

/** Its conversations and its secrets stay as they are. */
export async function replaceSandbox(actor: Actor, serviceId: string, wipe: boolean): Promise<ServiceSandbox> {
  authorize(actor, "sandbox.use");
  const place = { workspaceId: actor.workspaceId, serviceId };
  await requireSetup(place);

  const { pipe } = await reach(place, { kind: "replace", wipe });
  pipe.close();
  await inWorkspace(actor, (db) => recordSandboxAction(db, actor, serviceId, wipe ? "wiped" : "replaced"));
  return getSandbox(actor, serviceId);
}

export async function browseSandbox(actor: Actor, serviceId: string, path = ""): Promise<SandboxPath> {
  authorize(actor, "sandbox.use");
  const { status } = await getSandbox(actor, serviceId);
  const isEmpty = status === "off" || status === "not_started";
  if (isEmpty && !path) return { kind: "folder", path, entries: [], has_more: false };
  return askSandbox({ workspaceId: actor.workspaceId, serviceId }, "browse", { path });
}

async function describe({ versionSet, agentVersion, settings }: Setup): Promise<ServiceSandbox["setup"]> {
  return {
    version_set: versionSet,
    agent_version: agentVersion,
    image: settings.template ?? null,
    allowed_hosts: settings.allowedHosts,
    idle_timeout_ms: settings.idleTimeout,
    command_timeout_ms: settings.maxTimeout,
    driver: await driverInForce(settings.template),
  };
}
