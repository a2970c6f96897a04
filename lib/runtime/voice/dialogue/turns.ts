import type { Tool } from "../../tools/tool";
import { sayScripted, sayWhole } from "../speaking/say";
import type { Stage } from "../stage";
import { Consent } from "./consent";
import { Fillers } from "./fillers";
import { Inbox, type Input } from "./inbox";
import { reply, type Outcome } from "./reply";

const MOST_FAILURES = 3;
const GO_ON = "You were cut off, but the caller has said nothing new. Go on with your answer from where it stopped.";
const NO_APP = "This tool runs in an app, and no app is connected to a telephone call. It was not run.";

interface Surroundings {
  greeting(): string | undefined;
  tools: Tool[];
  /** While this holds, turns log what was said and let safety rules see it, and no model is asked. */
  isMuted(): boolean;
  isFloorTaken(): boolean;
  /** A terminal state has spoken, or the model fails again and again. */
  onLastWords(error?: { code: string; message: string }): void;
}

/** Runs a call's turns, one at a time, for as long as its inbox holds anything. */
export class Turns {
  readonly inbox = new Inbox();
  readonly consent: Consent;
  private readonly fillers: Fillers;
  private stopper?: AbortController;
  private lastOutcome?: Promise<Outcome>;
  private running?: Promise<void>;
  private toolTimer?: NodeJS.Timeout;
  private failures = 0;

  constructor(
    private readonly stage: Stage,
    private readonly around: Surroundings,
  ) {
    this.consent = new Consent(stage, (decisions) => {
      this.inbox.addDecisions(decisions);
      void this.run();
    });
    this.fillers = new Fillers(stage.settings.fillers, stage.audio.clock, (filler, action) => {
      if (stage.speaker.isBusy || around.isFloorTaken() || around.isMuted()) return false;
      stage.send({ type: "action-too-long", filler, action });
      sayWhole(stage.speaker, filler, ({ text, speech }) =>
        stage.log.add({ type: "speech.filler", text, speech, action }),
      );
      return true;
    });
  }

  get isBusy(): boolean {
    return this.running !== undefined || this.inbox.awaitsTools;
  }

  /** Resolves when no turn is left to run. */
  run(): Promise<void> {
    if (this.running) return this.running;
    this.running = this.runAll().catch(this.stage.fail);
    return this.running;
  }

  stop(): void {
    this.fillers.cancel();
    this.stopper?.abort();
  }

  /** Whether the last turn was stopped before it had its answer. It waits for that turn to close. */
  async wasCutShort(): Promise<boolean> {
    const outcome = await this.lastOutcome;
    return outcome?.type === "turn.completed" && outcome.stop_reason === "cancelled";
  }

  /** The call has moved on, and no answer is owed any more. */
  forgetLastTurn(): void {
    this.lastOutcome = undefined;
  }

  goOn(): Promise<void> {
    this.inbox.addEvent(GO_ON);
    return this.run();
  }

  /** Logs whatever still waits. The call must be muted by now. */
  async finish(): Promise<void> {
    await this.run();
    this.inbox.stopAwaitingTools();
    await this.run();
    clearTimeout(this.toolTimer);
    this.stage.log.holdMessages(false);
  }

  private async runAll(): Promise<void> {
    try {
      for (;;) {
        // The model must know how much of its last answer was heard. A tool's result need not wait for that.
        await (this.inbox.hasOnlyResults ? undefined : this.stage.speaker.idle());
        const input = this.inbox.take();
        if (!input) return;
        this.afterTurn(await this.runOne(input));
        if (!this.inbox.hasInput) return;
      }
    } finally {
      this.running = undefined;
    }
  }

  private async runOne(input: Input): Promise<Outcome> {
    const { greeting, tools, isMuted } = this.around;
    const stop = new AbortController();
    clearTimeout(this.toolTimer);
    this.consent.await();
    if (isMuted()) stop.abort();
    else this.fillers.beginTurn();

    const outcome = reply(this.stage, input, {
      interrupted: stop.signal,
      resumes: input.event === GO_ON,
      greeting: greeting(),
      tools,
      onWork: (work) => (stop.signal.aborted ? () => {} : this.fillers.onWork(work)),
      onFirstWord: () => this.fillers.cancel(),
    });
    this.stopper = stop;
    this.lastOutcome = outcome;
    return outcome;
  }

  private afterTurn(outcome: Outcome): void {
    const awaitsTools = outcome.type === "turn.completed" && outcome.tool_calls.length > 0;
    this.fillers.cancel(awaitsTools ? "model" : undefined);
    if (outcome.type === "turn.failed") return this.afterFailure(outcome.error);

    this.failures = 0;
    if (outcome.ended) this.around.onLastWords();
    this.consent.await(outcome.approvals);
    if (!awaitsTools) return this.inbox.hasInput || this.around.isMuted() ? undefined : this.consent.ask();
    this.inbox.awaitTools(outcome.tool_calls);
    if (!this.stage.line.runsTools) return this.inbox.giveUpOnTools(NO_APP);

    const { toolTimeoutMs } = this.stage.plan.deployment.agent.manifest.limits;
    this.toolTimer = setTimeout(() => {
      this.inbox.giveUpOnTools(
        `The app gave no result within ${toolTimeoutMs} ms. It may or may not have taken effect.`,
      );
      void this.run();
    }, toolTimeoutMs);
  }

  private afterFailure(error: { code: string; message: string }): void {
    if (this.around.isMuted()) return;
    if (++this.failures >= MOST_FAILURES) this.around.onLastWords(error);
    else sayScripted(this.stage, this.stage.settings.apology, "apology");
  }
}
