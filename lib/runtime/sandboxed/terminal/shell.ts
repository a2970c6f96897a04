import { messageOf } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Sandbox, Terminal, TerminalSize } from "../../sandbox/sandbox";
import type { TerminalClientFrame, TerminalEnd, TerminalOutput } from "./schema";
import { Scrollback } from "./scrollback";

/** Little enough that Ctrl-C shows at once, and so less than the scrollback holds. */
const MOST_UNSEEN = 64_000;
/** With nobody watching, a shell rests this long after each `MOST_UNSEEN`, so that a flood costs the server little. */
const UNWATCHED_REST_MS = 250;
const GATHER_MS = 5;

export interface Attachment extends TerminalSize {
  /** A shell belongs to whoever opened it. */
  owner: string;
  author: string;
  /** The shell to go back to. */
  session?: string;
  /** How much of its output has been seen. */
  after: number;
}

export type ToShell = TerminalClientFrame;
export type FromShell = TerminalOutput | TerminalEnd;

/** What a shell needs of the sandbox that it runs in. */
interface Home {
  sandbox: Sandbox;
  shells: Map<string, Shell>;
  stopped: AbortSignal;
  copy: { markChanged(): void };
}

export interface Viewer {
  send(frame: FromShell): void;
  close(): void;
}

/** A shell that outlasts its connection. It has one viewer at a time, and prints no faster than they read. */
export class Shell {
  readonly id = newId();
  viewer?: Viewer;
  private terminal?: Terminal;
  private readonly scrollback = new Scrollback();
  private sent = 0;
  private seen = 0;
  private isPaused = false;
  private gathering?: NodeJS.Timeout;
  private abandonment?: NodeJS.Timeout;
  private farewell?: TerminalEnd;

  /** With no viewer it ends after `patienceMs`. */
  constructor(
    readonly owner: string,
    private readonly patienceMs: number,
  ) {}

  async start(running: Home, size: TerminalSize): Promise<void> {
    const onData = (text: string) => {
      running.copy.markChanged();
      this.print(text);
    };
    const terminal = (this.terminal = await running.sandbox.terminal({ ...size, onData }));
    running.shells.set(this.id, this);
    void terminal.exited.then(({ exitCode, stopped }) => {
      running.shells.delete(this.id);
      const cause = running.stopped.aborted ? messageOf(running.stopped.reason) : stopped?.message;
      this.farewell = { type: "ended", exit_code: exitCode, message: cause ?? "The shell has exited." };
      this.dismiss(this.farewell);
    });
  }

  attach(viewer: Viewer, after: number): void {
    this.dismiss({ type: "ended", exit_code: null, message: "This shell was opened somewhere else." });
    clearTimeout(this.abandonment);
    this.viewer = viewer;
    this.sent = this.seen = Math.min(Math.max(after, this.scrollback.start), this.scrollback.end);
    this.flush();
    this.pace();
    if (this.farewell) this.dismiss(this.farewell);
  }

  detach(viewer: Viewer): void {
    if (this.viewer !== viewer) return;
    this.viewer = undefined;
    this.abandonment = setTimeout(() => this.kill(), this.patienceMs).unref();
    this.markSeen(this.scrollback.end);
  }

  obey(frame: ToShell): void {
    if (this.farewell) return;
    if (frame.type === "input") this.terminal?.write(frame.data);
    if (frame.type === "resize") this.terminal?.resize({ cols: frame.cols, rows: frame.rows });
    if (frame.type === "ack") this.markSeen(Math.min(frame.offset, this.sent));
    if (frame.type === "end") this.kill();
  }

  kill(): void {
    if (!this.farewell) this.terminal?.kill();
  }

  private print(text: string): void {
    this.scrollback.add(text);
    this.gathering ??= setTimeout(() => this.flush(), GATHER_MS);
    this.pace();
  }

  private flush(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    const { end } = this.scrollback;
    if (!this.viewer || this.sent === end) return;
    this.viewer.send({ type: "output", data: this.scrollback.from(this.sent), offset: end });
    this.sent = end;
  }

  private markSeen(offset: number): void {
    this.seen = Math.max(this.seen, offset);
    this.pace();
  }

  private pace(): void {
    const isBehind = this.scrollback.end - this.seen > MOST_UNSEEN;
    if (isBehind === this.isPaused || !this.terminal || this.farewell) return;
    this.isPaused = isBehind;
    if (!isBehind) return this.terminal.resume();
    this.terminal.pause();
    if (!this.viewer) setTimeout(() => this.viewer ?? this.markSeen(this.scrollback.end), UNWATCHED_REST_MS);
  }

  private dismiss(frame: TerminalEnd): void {
    this.flush();
    this.viewer?.send(frame);
    this.viewer?.close();
    this.viewer = undefined;
  }
}
