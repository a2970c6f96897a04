import { isRecord } from "@/lib/platform/clean";
import { decrypt, encrypt } from "@/lib/platform/secrets";
import type { EventOf, NewEvent } from "../conversations/event-schema";
import { rewriteTexts } from "./rewrite-texts";
import { REDACTED, TextFinder } from "./text-finder";

type Hidden = [field: string, value: unknown];
type Sealable = EventOf<"tool.called" | "tool.result">;

/** What an event's `sealed` holds: its payload as the model knows it, and what must stay hidden because of it. */
interface Seal {
  value: unknown;
  hidden: Hidden[];
}

/**
 * The values that the model may read and the user may not. The log holds them only under seal, so that whatever
 * is made from the log is redacted without knowing it.
 */
export class Veil {
  private readonly finder = new TextFinder();
  private readonly fields = new Set<string>();
  private readonly hiddenInThisTurn = new Map<string, Hidden>();
  /** Every step of a turn builds its prompt from the same sealed events. */
  private readonly opened = new Map<string, Seal>();

  /** The model knows a value for as long as the history holds it, so the history says what is hidden. */
  constructor(
    private readonly workspaceId: string,
    history: Sealable[],
  ) {
    for (const { sealed } of history) {
      for (const hidden of sealed ? this.open(sealed).hidden : []) this.learn(hidden);
    }
  }

  get isEmpty(): boolean {
    return this.fields.size === 0;
  }

  hide(field: string, value: unknown): void {
    if (value === null || value === undefined || value === "") return;
    this.hiddenInThisTurn.set(JSON.stringify([field, value]), [field, value]);
    this.learn([field, value]);
  }

  /** For text on its way to the user. Absent while nothing is hidden. */
  stream(): ReturnType<TextFinder["stream"]> | undefined {
    return this.isEmpty ? undefined : this.finder.stream();
  }

  redact<Value>(value: Value): Value {
    if (this.isEmpty) return value;
    return rewriteTexts(this.withoutFields(value), (text) => this.finder.redact(text)) as Value;
  }

  /** An event as it may be logged. */
  cover(event: NewEvent): NewEvent {
    if (this.isEmpty) return event;
    switch (event.type) {
      case "tool.called": {
        const { shown, sealed } = this.seal(event.arguments);
        return { ...event, arguments: shown, sealed };
      }
      case "tool.result": {
        const { shown, sealed } = this.seal(event.result);
        return { ...event, result: shown, sealed, held_back: this.redact(event.held_back) };
      }
      case "side.tool_used": {
        const [input, result, held_back] = this.redact([event.arguments, event.result, event.held_back] as const);
        return { ...event, arguments: input, result, held_back };
      }
      case "approval.requested": {
        const { summary, details } = event.approval;
        return {
          ...event,
          approval: { ...event.approval, summary: this.redact(summary), details: this.redact(details) },
        };
      }
      case "tool.printed":
        return { ...event, lines: this.redact(event.lines) };
      case "state.noted":
        return { ...event, text: this.redact(event.text) };
      case "escalation.raised":
        return { ...event, reason: this.redact(event.reason) };
      default:
        return event;
    }
  }

  /** A call's arguments or its result, as the model wrote or reads them. */
  uncover(event: Sealable): unknown {
    if (event.sealed) return this.open(event.sealed).value;
    return event.type === "tool.called" ? event.arguments : event.result;
  }

  private seal(value: unknown): { shown: unknown; sealed?: string } {
    const shown = this.redact(value);
    if (JSON.stringify(shown) === JSON.stringify(value)) return { shown };
    // The event that first brought a value may leave the history before this one does.
    const held = this.hiddenIn(value).map((hidden) => [JSON.stringify(hidden), hidden] as const);
    const seal: Seal = { value, hidden: [...new Map([...this.hiddenInThisTurn, ...held]).values()] };
    return { shown, sealed: encrypt(this.workspaceId, JSON.stringify(seal)) };
  }

  private hiddenIn(value: unknown): Hidden[] {
    if (Array.isArray(value)) return value.flatMap((item) => this.hiddenIn(item));
    if (!isRecord(value)) return this.finder.valuesIn(String(value)).map((text) => ["", text]);
    return Object.entries(value).flatMap((entry) =>
      this.fields.has(JSON.stringify(entry)) ? [entry] : this.hiddenIn(entry),
    );
  }

  private open(sealed: string): Seal {
    const seal = this.opened.get(sealed) ?? (JSON.parse(decrypt(this.workspaceId, sealed)) as Seal);
    this.opened.set(sealed, seal);
    return seal;
  }

  private learn(hidden: Hidden): void {
    this.fields.add(JSON.stringify(hidden));
    for (const text of textsIn(hidden[1])) this.finder.add(text);
  }

  /** A flag or a single letter cannot be found in text, but it can under its field's name. */
  private withoutFields(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.withoutFields(item));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([field, item]) => {
      return [field, this.fields.has(JSON.stringify([field, item])) ? REDACTED : this.withoutFields(item)];
    });
    return Object.fromEntries(entries);
  }
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
