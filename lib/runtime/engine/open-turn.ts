import { authorize, type Actor } from "@/lib/access/actor";
import { resolveService, type Deployment } from "@/lib/agents/services/resolve";
import { RELEASE } from "@/lib/agents/services/schema";
import { Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { readAhead } from "../behaviors/read-ahead";
import type { Opening } from "../conversations/append";
import { loadHistory } from "../conversations/event-rows";
import type { Traffic } from "../conversations/schema";
import { conversationState, type ConversationState } from "../conversations/state";
import { titleFrom } from "../conversations/summary";
import { TurnLog } from "../conversations/turn-log";
import { recordDecisions } from "./approvals";
import { contextFor } from "./context";
import { asText, recordInput, triggerOf } from "./input";
import type { OnCall } from "./on-call";
import type { TurnRequest } from "./schema";
import type { OpenTurn } from "./turn";

interface Extras {
  idempotency: Opening["idempotency"];
  call?: OnCall;
}

/** Checks a request, then takes its conversation and logs its input. Undefined if another turn has the conversation. */
export async function openTurn(
  actor: Actor,
  serviceId: string,
  request: TurnRequest,
  extras: Extras,
): Promise<OpenTurn | undefined> {
  const { conversation_id: id } = request;
  if (!id) return openOn(undefined, actor, serviceId, request, extras);

  for (let known = await conversationState(actor, id); ;) {
    const turn = await openOn(known, actor, serviceId, request, extras);
    if (turn || known.active_turn_id) return turn;
    // What was written meanwhile may have been an operator's word, and no turn at all.
    const seqBefore = known.last_seq;
    known = await conversationState(actor, id);
    if (known.last_seq === seqBefore || extras.idempotency) return undefined;
  }
}

async function openOn(
  known: ConversationState | undefined,
  actor: Actor,
  serviceId: string,
  request: TurnRequest,
  { idempotency, call }: Extras,
): Promise<OpenTurn | undefined> {
  const callersScope = known ? undefined : request.caller_id;
  const scopeId = actor.claims?.scopeId ?? (request.scope_id || callersScope || undefined);
  const versionSet = request.version_set || known?.version_set || RELEASE;
  authorizeTraffic(actor, versionSet, request.traffic);
  if (known) checkContinues(known, serviceId, scopeId, versionSet);
  if (known?.channel === "voice" && !call) {
    throw new Refusal("conflict", "call_in_progress", "That conversation is a call. Only its own line can add to it.");
  }

  const deployment = await resolveService(actor, serviceId, versionSet, known?.pins);
  const {
    agent: { manifest },
    graph,
  } = deployment;
  const traffic = known?.traffic ?? request.traffic ?? "production";
  // A call was checked when it began, and a pause does not cut it off.
  if (!call) checkServes(deployment, traffic, scopeId);
  if (known?.active_turn_id) return undefined;

  const place = { workspaceId: actor.workspaceId, conversationId: known?.id ?? newId(), turnId: newId() };
  const lastSeq = known?.last_seq ?? 0;
  const log = new TurnLog(
    place,
    lastSeq,
    await loadHistory(actor, place.conversationId, lastSeq, manifest.limits.historyTokens),
    known?.progress ?? undefined,
  );
  if (call) log.now = call.now;
  log.add({
    type: "turn.started",
    trigger: triggerOf(request),
    version_set: versionSet,
    agent_id: deployment.agentId,
    agent_version: deployment.agentVersion,
    graph: graph && { id: graph.id, version: graph.version },
  });
  recordDecisions(log, request.approvals ?? [], actor, known?.status === "failed");
  recordInput(log, request, known?.status === "failed", call);

  const opening: Opening = {
    serviceId,
    versionSet,
    scopeId: scopeId ?? known?.scope_id ?? null,
    traffic,
    title: titleFrom(asText(request.message ?? (call ? "" : request.external_event) ?? "")),
    ...contextFor(actor, { context: request.context, callerId: request.caller_id }, known),
    templateVars: request.template_vars ?? known?.template_vars ?? {},
    // Another version of the graph might lack the state that the conversation is in.
    pins: known?.pins ?? (graph && deployment.pins),
    idempotency,
  };
  readAhead({ deployment, log });
  if (!(await log.open(opening))) return undefined;
  return { deployment, opening, log, restartable: !request.stream, call };
}

/** Unreleased versions, and traffic that no figure counts, are not for end users. */
export function authorizeTraffic(actor: Actor, versionSet: string, traffic: Traffic = "production"): void {
  if (versionSet !== RELEASE || traffic !== "production") authorize(actor, "agent.read");
}

export function checkServes(
  { isActive, agent: { manifest } }: Deployment,
  traffic: Traffic,
  scopeId: string | undefined,
): void {
  if (!isActive && traffic === "production") {
    throw new Refusal(
      "conflict",
      "service_paused",
      "The service is paused. Resume it on its page, or try it in the playground.",
    );
  }
  if (manifest.scope.requireScope && !scopeId) {
    const message = `${manifest.name} has requireScope set. Send a scope_id, in the body or as a claim of the JWT.`;
    throw new Refusal("invalid", "scope_required", message);
  }
}

function checkContinues(
  known: ConversationState,
  serviceId: string,
  scopeId: string | undefined,
  versionSet: string,
): void {
  if (known.status === "ended" || known.source === "import") {
    throw new Refusal("conflict", "conversation_ended", "That conversation has ended. Start a new one.");
  }
  const elsewhere = (where: string) =>
    new Refusal("not_found", "not_found", `There is no conversation "${known.id}" ${where}.`);
  if (known.service_id !== serviceId) throw elsewhere("with this service");
  if (scopeId !== undefined && scopeId !== known.scope_id) throw elsewhere(`in the scope "${scopeId}"`);
  if (known.pins && versionSet !== known.version_set) {
    const message = `A conversation with a graph keeps the versions it started on, here those of "${known.version_set}". Start a new one on "${versionSet}".`;
    throw new Refusal("conflict", "versions_locked", message);
  }
}
