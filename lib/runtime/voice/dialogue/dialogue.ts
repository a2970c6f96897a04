import { messageOf } from "@/lib/platform/errors";
import { CUT_OFF_MARK } from "../../conversations/history";
import { checkSizes } from "../../engine/input";
import type { ToolResult } from "../../engine/schema";
import type { Decision } from "../../tools/schema";
import type { Heard } from "../hearing";
import type { CallState } from "../schema";
import { greetingOf } from "../speaking/agent-voice";
import { sayScripted } from "../speaking/say";
import type { Stage } from "../stage";
import { callTools, type PrepareTransfer } from "./call-tools";
import { Floor } from "./floor";
import { gatherKeys } from "./keypad";
import { hangUp, Partings, type Parting } from "./parting";
import { Silence } from "./silence";
import { Turns } from "./turns";
import { logUnanswered } from "./unanswered";
import { asksToHold } from "./wording";

const CONNECTED = "The call has connected. Greet the person on the line.";
/** People answer a question before it is quite over. */
const EARLY_ANSWER_SECONDS = 0.8;

/** Turn-taking: who speaks when, and what the agent does about what it hears. */
export class Dialogue {
  readonly floor: Floor;
  private readonly turns: Turns;
  private readonly silence: Silence;
  private readonly partings: Partings;
  private readonly keypad = gatherKeys((keys) => this.tell(`The caller pressed these keys: ${keys}`));
  /** What was stopped, in case the cause turns out to be a nod, a noise or a hold. */
  private cut?: { unsaid: string; parting?: Parting };
  private heardGreeting?: string;
  private hasOperator = false;

  constructor(
    private readonly stage: Stage,
    prepareTransfer: PrepareTransfer,
  ) {
    const isFloorTaken = () => this.floor.isTaken;
    const part = (parting: Parting) => this.partings.plan(parting);
    this.floor = new Floor(stage.settings.bargeIn, {
      isMidAnswer: (at) => this.isMidAnswer(at),
      onCutIn: () => this.cutIn(),
      onWords: (heard) => this.onWords(heard),
      onAside: (heard) => this.onAside(heard),
    });
    this.turns = new Turns(stage, {
      greeting: () => this.heardGreeting,
      tools: callTools(stage, prepareTransfer, part),
      isMuted: () => this.stage.isOver() || this.hasOperator || this.isDeaf,
      isFloorTaken,
      onLastWords: (error) => part(hangUp(stage, { reason: error ? "failed" : "agent_hung_up", error })),
    });
    this.silence = new Silence(stage, part, () => this.turns.consent.changeSubject());
    this.partings = new Partings(stage, isFloorTaken, ({ kind }, error) => {
      if (kind !== "transfer") return stage.fail(error);
      this.tell(`The transfer failed, and the caller is still with you. ${messageOf(error)}`);
    });
  }

  get state(): CallState {
    if (this.hasOperator) return "operator";
    if (this.stage.speaker.hasBegun) return "speaking";
    if (this.silence.heldBy) return "on_hold";
    return this.isAgentBusy ? "thinking" : "listening";
  }

  /** While a client holds the call, what its microphone picks up is not meant for us. */
  get isDeaf(): boolean {
    return this.silence.heldBy === "client";
  }

  open(): void {
    const { plan, settings } = this.stage;
    const greeting = greetingOf(plan);
    if (greeting) {
      sayScripted(this.stage, greeting, "greeting", ({ text, interrupted }) => {
        this.heardGreeting = interrupted ? text + CUT_OFF_MARK : text;
      });
    } else if (plan.request.opening || settings.greeting) {
      this.tell(plan.request.opening ?? CONNECTED);
    }
  }

  tell(event: string): void {
    this.turns.inbox.addEvent(event);
    void this.turns.run();
  }

  press(keys: string): void {
    this.yieldToCaller();
    if (this.hasOperator || !this.turns.consent.takeKeys(keys)) this.keypad.press(keys);
  }

  decide(decisions: Decision[]): void {
    this.turns.consent.decide(decisions);
    // The question has its answer, so the rest of it need not be heard.
    this.stage.speaker.stop();
  }

  answerTools(results: ToolResult[]): void {
    checkSizes({ tool_results: results });
    try {
      for (const result of results) this.turns.inbox.addResult(result);
    } finally {
      void this.turns.run();
    }
  }

  hold(isOn: boolean): void {
    if (isOn) {
      if (!this.hasOperator) this.stopAgent();
      return this.silence.beginHold("client");
    }
    if (!this.silence.heldBy) return;
    this.silence.heardCaller();
    void this.resume();
  }

  setOperator(isThere: boolean): void {
    if (isThere && !this.hasOperator) this.stopAgent();
    this.hasOperator = isThere;
    if (isThere) this.turns.consent.await();
    this.cut = undefined;
    this.turns.forgetLastTurn();
    if (!this.isDeaf) this.silence.heardCaller();
  }

  tick(): void {
    const isOccupied = this.isAgentBusy || this.hasOperator;
    this.silence.tick({ isAgentBusy: isOccupied || Boolean(this.partings.due), isFloorTaken: this.floor.isTaken });
    if (!isOccupied) void this.partings.proceed();
  }

  /** Silences the agent once the call is over. Words that are still being read may yet arrive. */
  mute(): void {
    this.stopAgent();
  }

  /** Logs what is left. */
  finish(): Promise<void> {
    this.floor.flush();
    this.keypad.flush();
    return this.turns.finish();
  }

  private get isAgentBusy(): boolean {
    return this.stage.speaker.isBusy || this.turns.isBusy;
  }

  private isMidAnswer(at: number): boolean {
    // To an agent that is about to give up on them, even a nod says that the caller is there.
    if (this.hasOperator || this.partings.due?.kind === "silence") return false;
    return this.isAgentBusy && !this.stage.speaker.hadAsked(at + EARLY_ANSWER_SECONDS);
  }

  private cutIn(): void {
    const mayCutIn = this.stage.settings.bargeIn.enabled && !this.partings.isFinal && !this.hasOperator;
    if (mayCutIn && this.isAgentBusy) this.stopAgent();
  }

  private stopAgent(): void {
    const parting = this.partings.callOff();
    const unsaid = this.stage.speaker.stop();
    this.turns.stop();
    // One long sound can stop the agent twice, if a tool's result starts a turn meanwhile.
    this.cut = { unsaid: this.cut?.unsaid || unsaid, parting: this.cut?.parting ?? parting };
  }

  private yieldToCaller(): void {
    this.cutIn();
    this.cut = undefined;
    this.partings.callOff();
    if (!this.isDeaf) this.silence.heardCaller();
  }

  private onWords(heard: Heard): void {
    this.yieldToCaller();
    if (this.partings.isFinal) return logUnanswered(this.stage, heard);
    if (!this.hasOperator && !this.stage.isOver() && this.turns.consent.takeWords(heard)) return;

    if (asksToHold(heard.text) && !this.hasOperator && !this.stage.isOver() && !this.turns.isBusy) {
      logUnanswered(this.stage, heard);
      this.turns.forgetLastTurn();
      this.turns.consent.changeSubject();
      sayScripted(this.stage, this.stage.settings.hold.reply, "hold");
      return this.silence.beginHold("caller");
    }
    this.turns.inbox.addWords(heard);
    void this.turns.run();
  }

  private onAside({ text, speech }: Heard): void {
    this.stage.send({ type: "partial", text: "" });
    if (text) void this.stage.log.add({ type: "speech.backchannel", text, speech });
    void this.resume();
  }

  private async resume(): Promise<void> {
    const { cut } = this;
    const wasWriting = cut && (await this.turns.wasCutShort());
    if (!cut || cut !== this.cut || this.stage.isOver() || this.hasOperator || this.isDeaf) return;

    this.cut = undefined;
    if (cut.parting) this.partings.plan(cut.parting);
    if (wasWriting) void this.turns.goOn();
    else if (cut.unsaid && !this.turns.isBusy) sayScripted(this.stage, cut.unsaid, "resumed");
  }
}
