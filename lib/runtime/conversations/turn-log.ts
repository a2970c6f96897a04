import { cleanJson } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { sha256 } from "@/lib/platform/ids";
import { Veil } from "../privacy/veil";
import { appendEvents, appendOpening, STILL_RUNNING, type Closing, type Opening, type TurnPlace } from "./append";
import type { LogEvent, NewEvent, StopReason } from "./event-schema";
import { addToHistory, pendingApprovals, pendingCalls, pendingClientCalls, type Step } from "./history";
import { advance, NO_PROGRESS, type Progress } from "./progress";
import type { Status } from "./schema";
import { spendingOf } from "./turns";

const CANCELLED_RESULT = "The call was cancelled before it gave a result. It may or may not have taken effect.";
const UNAPPROVED_RESULT = "Nobody approved this call before the conversation moved on, so it was not made.";
const WAITING: Partial<Record<StopReason, Status>> = { tool_calls: "awaiting_tools", approval: "awaiting_approval" };

/** One turn's part of the log. Events are added in memory, and written together at the points that must last. */
export class TurnLog {
  private readonly promptParts = new Map<string, string>();
  private written: number;
  private writing: Promise<unknown> = Promise.resolve();
  /** Where the conversation stands after the events so far. */
  progress: Progress;
  readonly veil: Veil;
  /** Hears of events once they are committed. */
  onWritten: (events: LogEvent[]) => void = () => {};
  now: () => Date = () => new Date();

  constructor(
    readonly place: TurnPlace,
    private lastSeq: number,
    /** The conversation's recent history, which grows with this turn. */
    readonly history: Step[],
    private readonly progressBefore: Progress = NO_PROGRESS,
    /** This turn's events. */
    readonly events: LogEvent[] = [],
  ) {
    this.written = events.length;
    this.veil = new Veil(
      place.workspaceId,
      history.flatMap(({ calls, results }) => [...calls, ...results]),
    );
    this.progress = events.reduce(advance, progressBefore);
  }

  add(event: NewEvent): void {
    const position = { seq: ++this.lastSeq, at: this.now().toISOString(), turn_id: this.place.turnId };
    const placed = { ...this.veil.cover(cleanJson(event)), ...position };
    this.events.push(placed);
    addToHistory(this.history, placed);
    this.progress = advance(this.progress, placed);
  }

  /** Stores a text once for the whole workspace, and gives the hash by which events refer to it. */
  addPromptPart(text: string): string {
    const hash = sha256(text);
    this.promptParts.set(hash, text);
    return hash;
  }

  cancelPendingCalls(): void {
    for (const result of cancellationsFor(this.history)) this.add(result);
  }

  /** False if another turn got there first. */
  async open(opening: Opening): Promise<boolean> {
    if (!(await appendOpening(this.place, this.events, opening))) return false;
    this.written = this.events.length;
    return true;
  }

  /** Writes the events so far. Writes take turns, since a tool may ask for one while the turn is being closed. */
  flush(closing?: Closing): Promise<void> {
    const { length } = this.events;
    const flushed = this.writing.then(() => this.write(length, closing));
    this.writing = flushed.catch(() => {});
    return flushed;
  }

  /** For what others must find on the conversation's row before the turn closes. Such a turn is always kept. */
  async flushWithProgress(): Promise<void> {
    await this.flush({ ...STILL_RUNNING, progress: this.progress });
  }

  isClosed(): boolean {
    return this.events.some(({ type }) => type === "turn.completed" || type === "turn.failed");
  }

  private async write(upTo: number, closing?: Closing): Promise<void> {
    const batch = this.events.slice(this.written, upTo);
    if (batch.length === 0) return;
    if (!(await appendEvents(this.place, batch, this.promptParts, closing)))
      throw interruption("lost its conversation");
    this.written += batch.length;
    this.onWritten(batch);
  }

  async complete(stopReason: StopReason, { ended, onCall }: { ended: boolean; onCall: boolean }): Promise<void> {
    if (!WAITING[stopReason]) this.cancelPendingCalls();
    const approvals = pendingApprovals(this.history);
    this.add({
      type: "turn.completed",
      stop_reason: stopReason,
      tool_calls: pendingClientCalls(this.history),
      approvals: approvals.length > 0 ? approvals : undefined,
      state: this.progress.state?.name,
      ended: ended || undefined,
    });
    const status = WAITING[stopReason] ?? "idle";
    // A call is over only once it has been hung up.
    await this.flush(this.closing(ended && !onCall ? "ended" : status, true));
  }

  async fail({ code, message }: Refusal): Promise<void> {
    const kept = this.mustBeKept();
    this.cancelPendingCalls();
    this.add({ type: "turn.failed", error: { code, message }, kept });
    await this.flush(this.closing("failed", kept));
  }

  /** A turn stays in the history once it has had an effect that cannot be undone, or if its message was spoken. */
  mustBeKept(): boolean {
    return this.events.some(
      (event) =>
        event.type === "tool.called" ||
        event.type === "side.tool_used" ||
        event.type === "tool.started" ||
        event.type === "approval.decided" ||
        event.type === "escalation.raised" ||
        event.type === "safety.flagged" ||
        (event.type === "message.user" && event.speech !== undefined) ||
        (event.type === "turn.started" && event.trigger === "tool_results"),
    );
  }

  private closing(status: Status, kept: boolean): Closing {
    const { usage, cost_usd } = spendingOf(this.events);
    const messages = kept ? this.events.filter(({ type }) => type.startsWith("message.")).length : 0;
    const progress = kept && this.progress !== this.progressBefore ? this.progress : undefined;
    return {
      status,
      progress,
      messages,
      inputTokens: usage.input_tokens,
      outputTokens: usage.output_tokens,
      costUsd: cost_usd,
    };
  }
}

/** A result for each of these calls, by default all that still wait for one. */
export function cancellationsFor(history: Step[], calls = pendingCalls(history)): NewEvent[] {
  const unapproved = pendingApprovals(history).map(({ id }) => id);
  return calls.map(({ id, name }) => ({
    type: "tool.result",
    call_id: id,
    name,
    status: "cancelled",
    result: unapproved.includes(id) ? UNAPPROVED_RESULT : CANCELLED_RESULT,
  }));
}

export function interruption(whatTheServerDid: string): Refusal {
  const message = `The server that ran this turn ${whatTheServerDid} before it finished. The conversation can go on.`;
  return new Refusal("unavailable", "interrupted", message);
}
