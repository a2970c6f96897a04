import { Refusal } from "@/lib/platform/errors";
import type { ToolCall } from "../../conversations/event-schema";
import { answers } from "../../engine/input";
import type { ToolResult } from "../../engine/schema";
import type { Decision } from "../../tools/schema";
import type { Heard } from "../hearing";

const MOST_EVENTS = 20;

/** What one turn answers. */
export interface Input {
  heard?: Heard;
  event?: string;
  results?: ToolResult[];
  decisions?: Decision[];
}

/**
 * What waits for a turn. While the client runs a tool, everything else waits for its result: a new message would
 * cancel the call, and the model would never learn whether it took effect.
 */
export class Inbox {
  private heard?: Heard;
  private events: string[] = [];
  private results: ToolResult[] = [];
  private decisions: Decision[] = [];
  private awaited: ToolCall[] = [];

  get awaitsTools(): boolean {
    return this.awaited.length > 0;
  }

  get hasInput(): boolean {
    return !this.awaitsTools && (!this.hasOnlyResults || this.results.length > 0 || this.decisions.length > 0);
  }

  get hasOnlyResults(): boolean {
    return !this.heard && this.events.length === 0;
  }

  addWords(heard: Heard): void {
    this.heard = joinHeard(this.heard, heard);
  }

  addEvent(event: string): void {
    this.events = [...this.events.slice(1 - MOST_EVENTS), event];
  }

  addDecisions(decisions: Decision[]): void {
    this.decisions.push(...decisions);
  }

  awaitTools(calls: ToolCall[]): void {
    this.awaited = [...calls];
  }

  addResult(result: ToolResult): void {
    const call = this.awaited.find((candidate) => answers(result, candidate));
    if (!call) {
      const message = `No tool call "${result.tool_call_id ?? result.id ?? result.name}" waits for a result.`;
      throw new Refusal("invalid", "unknown_tool_call", message);
    }
    this.awaited = this.awaited.filter((other) => other !== call);
    this.results.push({ ...result, tool_call_id: call.id });
  }

  giveUpOnTools(why: string): void {
    for (const { id } of this.awaited) this.addResult({ tool_call_id: id, result: why, is_error: true });
  }

  /** The log closes the open calls as cancelled. */
  stopAwaitingTools(): void {
    this.awaited = [];
  }

  take(): Input | undefined {
    if (!this.hasInput) return undefined;
    const { heard } = this;
    const results = this.results.length > 0 ? this.results.splice(0) : undefined;
    // In a turn of their own, since anything that is said would cancel the calls which they approve.
    if (this.decisions.length > 0) return { results, decisions: this.decisions.splice(0) };
    const event = heard ? "" : this.events.splice(0).join("\n");
    this.heard = undefined;
    return { heard, event: event || undefined, results };
  }
}

export function joinHeard(earlier: Heard | undefined, later: Heard): Heard {
  if (!earlier?.text) return later;
  if (!later.text) return earlier;
  const speech = { start: earlier.speech.start, end: later.speech.end };
  return { text: `${earlier.text} ${later.text}`, speech, timing: later.timing };
}
