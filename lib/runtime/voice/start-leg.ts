import { SAMPLE_RATE } from "@/lib/platform/audio/pcm";
import { CallClock } from "./audio/clock";
import { openCall } from "./call-row";
import { Leg, type WholeCall } from "./leg";
import type { Line } from "./line";
import type { CallPlan } from "./plan";
import { modelOf } from "./prepare-speech";
import { trackCall } from "./running-calls";
import { warmUp } from "./warm-up";

/** Stores a leg's conversation, tells the line that it has begun, and has the agent open it. */
export async function startLeg(plan: CallPlan, line: Line, whole: WholeCall): Promise<Leg> {
  const { request, deployment, conversationId, firstLegId, scopeId, traffic, context, unproven, notices } = plan;
  const { actor, direction = "inbound", from = null, to = null, templateVars = {}, providerCallId } = request;
  const { serviceId, versionSet, pins } = deployment;
  const models = { recognizer: modelOf(plan.recognizer), synthesizer: modelOf(plan.synthesizer) };
  const clock = new CallClock();

  const started = await openCall(actor, {
    id: conversationId,
    serviceId,
    versionSet,
    pins,
    scopeId,
    traffic,
    context,
    unproven,
    templateVars,
    startedAt: clock.startedAt,
    firstLegId,
    providerCallId,
    started: { line: line.kind, direction, from, to, ...models },
  });

  const leg = new Leg(plan, line, clock, whole);
  trackCall(leg);
  const { send } = leg.stage;
  send({
    type: "ready",
    conversation_id: conversationId,
    started_at: started.at,
    sample_rate: SAMPLE_RATE,
    ...models,
    language: deployment.agent.manifest.voice.recognizer.language,
    notices,
  });
  send(started);
  leg.dialogue.open();
  void warmUp(plan);
  return leg;
}
