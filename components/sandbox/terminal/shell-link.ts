import { api, apiUrl, type Schemas } from "@/components/api/client";
import { ApiError } from "@/components/api/error";
import { pauseAfter } from "@/components/playground/transports/transport";

const POLICY_VIOLATION = 1008;
const LONGEST_INPUT = 16_000;
/** Undoes what a full-screen program had set, and starts a line. */
const RESET_MODES = "\x1b[?1047l\x1b[!p\r\n";

export interface LinkState {
  status: "connecting" | "connected" | "reconnecting" | "ended";
  /** Why it ended, or what the server last refused. */
  message?: string;
}

/** What a link needs of a terminal. */
export interface Screen {
  cols: number;
  rows: number;
  write(data: string, onDrawn?: () => void): void;
}

const storageKey = (serviceId: string) => `switchboard.shell.${serviceId}`;

/** Whether this tab left a shell running there. */
export function hasShell(serviceId: string): boolean {
  return sessionStorage.getItem(storageKey(serviceId)) !== null;
}

/** Ties a screen to a shell, and finds the same shell again after a broken connection or a reload. */
export class ShellLink {
  private socket?: WebSocket;
  private timer?: ReturnType<typeof setTimeout>;
  private failures = 0;
  private offset = 0;
  private isReplaying = false;
  private isClosed = false;

  constructor(
    private readonly serviceId: string,
    private readonly screen: Screen,
    private readonly onState: (state: LinkState) => void,
  ) {}

  open(): void {
    const session = sessionStorage.getItem(storageKey(this.serviceId)) ?? "";
    const url = new URL(apiUrl(`/configs/${this.serviceId}/workspace/terminal`).replace(/^http/, "ws"));
    const query = { cols: this.screen.cols, rows: this.screen.rows, session, after: this.offset, acks: true };
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));

    let refusal: string | undefined;
    const socket = (this.socket = new WebSocket(url));
    socket.onmessage = ({ data }) => {
      const frame = JSON.parse(data as string) as Schemas["TerminalFrame"];
      if (frame.type === "ready") this.begin(frame, session !== "");
      if (frame.type === "output") this.draw(frame);
      if (frame.type === "ended") this.end(frame.message);
      if (frame.type === "error") refusal = frame.error.message;
    };
    socket.onclose = ({ code }) => (code === POLICY_VIOLATION ? this.end(refusal) : void this.retry(refusal));
  }

  type(data: string): void {
    // A screen answers the questions in old output too, and the shell would take those answers for typing.
    if (this.isReplaying && data.startsWith("\x1b")) return;
    for (const piece of data.match(new RegExp(`.{1,${LONGEST_INPUT}}`, "gsu")) ?? [])
      this.send({ type: "input", data: piece });
  }

  send(frame: Schemas["TerminalClientFrame"]): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(frame));
  }

  /** The shell goes on. */
  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    if (!this.socket) return;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
  }

  private begin({ session, resumed }: { session: string; resumed: boolean }, wasExpected: boolean): void {
    sessionStorage.setItem(storageKey(this.serviceId), session);
    this.failures = 0;
    this.isReplaying = resumed && this.offset === 0;
    if (!resumed) this.offset = 0;
    if (wasExpected && !resumed) this.screen.write(`${RESET_MODES}The last shell has ended. This is a new one.\r\n`);
    this.send({ type: "resize", cols: this.screen.cols, rows: this.screen.rows });
    this.onState({ status: "connected" });
  }

  private draw({ data, offset }: { data: string; offset: number }): void {
    this.offset = offset;
    this.screen.write(data, () => {
      this.isReplaying = false;
      this.send({ type: "ack", offset });
    });
  }

  private end(message?: string): void {
    this.close();
    sessionStorage.removeItem(storageKey(this.serviceId));
    this.onState({ status: "ended", message });
  }

  /** A browser is never told why a socket was refused, so a plain request asks. */
  private async retry(message?: string): Promise<void> {
    this.onState({ status: "reconnecting", message });
    const params = { path: { id: this.serviceId } };
    const answer = await api.GET("/configs/{id}/workspace/terminal", { params }).catch((error: unknown) => error);
    if (this.isClosed) return;
    if (answer instanceof ApiError && [401, 403, 404, 409].includes(answer.status)) return this.end(answer.message);
    this.timer = setTimeout(() => this.open(), pauseAfter(this.failures++));
  }
}
