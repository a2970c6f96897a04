import { authorize } from "@/lib/access/actor";
import { resolveService, type Deployment } from "@/lib/agents/services/resolve";
import { RELEASE } from "@/lib/agents/services/schema";
import { checkCanBeCalled } from "@/lib/models/language/resolve";
import { notFound } from "@/lib/platform/errors";
import { isId, newId } from "@/lib/platform/ids";
import type { Traffic } from "../conversations/schema";
import { contextFor, type ScopeContext } from "../engine/context";
import { checkSizes } from "../engine/input";
import { authorizeTraffic, checkServes } from "../engine/open-turn";
import { loadVocabulary } from "../vocabulary/read";
import { earlierWords } from "./earlier-legs";
import type { CallRequest, Line } from "./line";
import { prepareSpeech, type Speech } from "./prepare-speech";
import { refuseCallIfStopping } from "./running-calls";

/** All that one leg of a call runs on. */
export interface CallPlan extends Speech, ScopeContext {
  request: CallRequest;
  conversationId: string;
  firstLegId: string;
  deployment: Deployment;
  traffic: Traffic;
  scopeId: string | null;
  vocabulary: string[];
  /** The end of what was said before a transfer. */
  earlier: string[];
}

/** Finds out whether a call can take place, and gets its models ready. A refusal leaves nothing stored. */
export async function planCall(request: CallRequest, line: Pick<Line, "canSpeak" | "send">): Promise<CallPlan> {
  const { actor, serviceId, versionSet = RELEASE, traffic = "production", conversationId = newId() } = request;
  authorize(actor, "conversation.chat");
  authorizeTraffic(actor, versionSet, traffic);
  checkSizes({ context: request.context, template_vars: request.templateVars });
  refuseCallIfStopping();
  if (!isId(serviceId)) throw notFound("service", serviceId);

  const deployment = await resolveService(actor, serviceId.toLowerCase(), versionSet);
  const scopeId = actor.claims?.scopeId ?? request.scopeId;
  checkServes(deployment, traffic, scopeId);
  checkCanBeCalled(deployment.modelRoles.main, deployment.models);

  const otherParty = request.direction === "outbound" ? request.to : request.from;
  return {
    ...(await prepareSpeech(deployment, line)),
    request,
    conversationId,
    firstLegId: request.firstLegId ?? conversationId,
    deployment,
    traffic,
    scopeId: scopeId ?? null,
    ...contextFor(actor, { context: request.context, callerId: otherParty }),
    vocabulary: await loadVocabulary(actor),
    earlier: request.firstLegId ? await earlierWords(actor, request.firstLegId) : [],
  };
}
