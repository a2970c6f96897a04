import type { Schemas } from "@/components/api/client";
import { formatDuration } from "@/components/ui/format";
import { addFrame, type WireLog } from "../wire/wire-log";
import { pauseAfter } from "./transport";

interface Handlers {
  onOpen: () => void;
  onFrame: (frame: Schemas["ServerFrame"]) => void;
}

/** A WebSocket that comes back by itself, and writes all that happens on it to the wire log. */
export class ReconnectingSocket {
  private socket?: WebSocket;
  private timer?: ReturnType<typeof setTimeout>;
  private failures = 0;

  constructor(
    private readonly url: string,
    private readonly log: WireLog,
    private readonly handlers: Handlers,
  ) {}

  open(): void {
    this.log.setState({ socket: this.failures > 0 ? "reconnecting" : "connecting" });
    const socket = (this.socket = new WebSocket(this.url));
    socket.onopen = () => {
      this.failures = 0;
      this.log.setState({ socket: "connected" });
      addFrame(this.log, { direction: "note", text: "Connected" });
      this.handlers.onOpen();
    };
    socket.onmessage = ({ data }) => {
      const frame = JSON.parse(data as string) as Schemas["ServerFrame"];
      addFrame(this.log, { direction: "received", frame });
      this.handlers.onFrame(frame);
    };
    socket.onclose = ({ code }) => this.reconnect(`Closed with code ${code}`);
  }

  /** False if the socket is not open, and so nothing was sent. */
  send(frame: Schemas["ClientFrame"]): boolean {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(frame));
    addFrame(this.log, { direction: "sent", frame });
    return true;
  }

  reconnect(cause: string): void {
    this.close();
    const pause = pauseAfter(this.failures++);
    this.log.setState({ socket: "reconnecting" });
    addFrame(this.log, { direction: "note", text: `${cause}. Reconnecting in ${formatDuration(pause)}` });
    this.timer = setTimeout(() => this.open(), pause);
  }

  close(): void {
    clearTimeout(this.timer);
    if (!this.socket) return;
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
  }
}
