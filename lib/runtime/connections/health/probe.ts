import { authorize, type Actor } from "@/lib/access/actor";
import type { Connection } from "@/lib/agents/connections/connection";
import { cleanText, startOf } from "@/lib/platform/clean";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { within } from "@/lib/platform/within";
import { secretsOf, toolSettingOf } from "../../engine/tool-setting";
import { dryTurn } from "../../preview/dry-turn";
import type { ToolSetting } from "../../tools/tool";
import { connectionNamed, secretStamps } from "../overview/find";
import { findingOf } from "./classify";
import { examine } from "./examine";
import { fingerprintOf, presentProbe } from "./kept";
import type { Finding, Probe, ProbeRequest } from "./schema";

const USUAL_TIMEOUT_MS = 10_000;
const LONGEST_TIMEOUT_MS = 60_000;
const LONGEST_MESSAGE = 1000;

/** Tries a connection of an agent's latest version, and keeps the result in place of the last. */
export async function probeConnection(
  actor: Actor,
  agentId: string,
  name: string,
  request: ProbeRequest,
): Promise<Probe> {
  authorize(actor, request.scope_id ? "tool.test" : "connection.probe");
  const turn = await dryTurn(actor, agentId, request);
  const connection = connectionNamed(turn.deployment.agent, name);
  const fingerprint = fingerprintOf(connection, await inWorkspace(actor, (db) => secretStamps(db, actor)));

  const started = performance.now();
  const { status, message } = await findingFor(connection, toolSettingOf(turn));
  const result = {
    fingerprint,
    status,
    message: cleanText(startOf(secretsOf(turn).scrub(message), LONGEST_MESSAGE)),
    durationMs: Math.round(performance.now() - started),
    probedAt: new Date(),
  };
  const row = await inWorkspace(actor, (db) =>
    db.connectionProbe.upsert({
      where: { agentId_name: { agentId, name } },
      create: { workspaceId: actor.workspaceId, agentId, name, ...result },
      update: result,
    }),
  );
  return presentProbe(row, fingerprint);
}

async function findingFor(connection: Connection, setting: ToolSetting): Promise<Finding> {
  const timeoutMs = Math.min(connection.spec.timeoutMs ?? USUAL_TIMEOUT_MS, LONGEST_TIMEOUT_MS);
  const signal = AbortSignal.timeout(timeoutMs);
  const finding = await within(timeoutMs, examine({ connection, setting, signal }).catch(findingOf));
  return finding && !signal.aborted
    ? finding
    : { status: "timeout", message: `No answer came within ${timeoutMs} ms.` };
}
