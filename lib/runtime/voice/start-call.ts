import type { TransferTarget } from "@/lib/agents/files/voice-schema";
import { logError } from "@/lib/platform/log";
import type { EndReason } from "../conversations/call-events";
import type { ToolResult } from "../engine/schema";
import type { Decision } from "../tools/schema";
import type { CallEnding } from "./call-row";
import { earlierWords } from "./earlier-legs";
import type { Leg } from "./leg";
import type { Call, CallRequest, Line } from "./line";
import { planCall, type CallPlan } from "./plan";
import { startLeg } from "./start-leg";
import { findServiceFor } from "./transfer-target";

/** Two agents that pass a caller back and forth are stopped here. */
const MOST_LEGS = 10;

/** The one way to hold a call, on any line. A refusal is thrown with nothing stored, and the line left open. */
export async function startCall(request: CallRequest, line: Line): Promise<Call> {
  const call = new CallOnLine(line);
  await call.connect(await planCall(request, line));
  return call;
}

/** Passes what the line hears to the present leg, and puts the next in its place at a transfer. */
class CallOnLine implements Call {
  private leg!: Leg;
  private legCount = 0;
  private nextPlan?: CallPlan;
  private handover: Promise<unknown> = Promise.resolve();

  constructor(private readonly line: Line) {}

  get conversationId(): string {
    return this.leg.conversationId;
  }

  async connect(plan: CallPlan): Promise<void> {
    this.legCount++;
    this.leg = await startLeg(plan, this.line, {
      prepareTransfer: (target) => this.prepareTransfer(plan, target),
      onClosed: (reason) => this.afterLeg(reason),
    });
  }

  async hear(samples: Float32Array): Promise<void> {
    await this.live?.hear(samples);
  }

  hearWords(text: string, isFinal: boolean): void {
    this.live?.words.hear(text, isFinal);
  }

  reachMark(name: string): void {
    this.live?.stage.audio.reachMark(name);
  }

  press(digits: string): void {
    this.live?.dialogue.press(digits);
  }

  hold(isOn: boolean): void {
    this.live?.dialogue.hold(isOn);
  }

  decide(decisions: Decision[]): void {
    this.live?.dialogue.decide(decisions);
  }

  answerTools(results: ToolResult[]): void {
    this.live?.dialogue.answerTools(results);
  }

  tell(event: string): void {
    this.live?.dialogue.tell(event);
  }

  async end(reason: EndReason, error?: CallEnding["error"]): Promise<void> {
    await this.leg.end(reason, error);
    // That leg may have been on its way out already, with another to follow.
    await this.handover;
    await this.leg.end(reason, error);
  }

  private get live(): Leg | undefined {
    return this.leg.isOver ? undefined : this.leg;
  }

  private async prepareTransfer(from: CallPlan, target: TransferTarget): Promise<() => Promise<void>> {
    const { line, leg } = this;
    const { number, service = "" } = target;
    if (this.legCount >= MOST_LEGS)
      throw new Error("This call has been transferred too often to be transferred again.");
    const leave = (legId: string) => {
      leg.stage.log.add({ type: "call.transferred", to: target.name, leg_id: legId });
      void leg.end("transferred");
    };

    if (number) {
      const dial = line.dial?.bind(line);
      if (!dial) throw new Error(`Only a telephone call can be transferred to ${target.name}, and this is not one.`);
      return async () => leave((await dial(number, from)).legId);
    }
    const serviceId = await findServiceFor(from.request.actor, service);
    const onward = { serviceId, versionSet: undefined, conversationId: undefined, opening: undefined };
    const plan = await planCall({ ...from.request, ...onward, firstLegId: from.firstLegId }, line);
    return async () => {
      this.nextPlan = plan;
      leave(plan.conversationId);
    };
  }

  private afterLeg(reason: EndReason): void {
    const plan = reason === "transferred" ? this.nextPlan : undefined;
    this.nextPlan = undefined;
    if (!plan) return this.line.close(reason);

    // Read again, now that the last leg's parting words are in its log.
    this.handover = earlierWords(plan.request.actor, plan.firstLegId)
      .then((earlier) => this.connect({ ...plan, earlier }))
      .catch((error) => {
        logError(`call ${plan.firstLegId} could not be transferred`, error);
        this.line.close("failed");
      });
  }
}
