import type { Socket } from "node:net";
import { Duplex } from "node:stream";
import { Refusal } from "../errors";

/** An open connection for a library to speak its protocol on. It breaks when the other side sends too much. */
export class MeteredSocket extends Duplex {
  /** The name that Node checks a certificate against, where a library gives it none. */
  readonly _host: string;
  private received = 0;

  constructor(
    private readonly socket: Socket,
    { host, mostMegabytes }: { host: string; mostMegabytes: number },
  ) {
    super({ allowHalfOpen: false });
    this._host = host;
    this.on("error", () => {});
    socket.on("error", (error) => this.destroy(error)).on("end", () => this.push(null));
    socket.on("data", (chunk: Buffer) => {
      this.received += chunk.length;
      if (this.received <= mostMegabytes * 1024 * 1024) this.push(chunk);
      else
        this.destroy(
          new Refusal("upstream", "reply_too_large", `The reply is over ${mostMegabytes} MB. Ask for less.`),
        );
    });
  }

  /** For the next request on the same connection. */
  resetMeter(): void {
    this.received = 0;
  }

  // Libraries call these three on any socket.
  connect(): void {
    process.nextTick(() => this.emit("connect"));
  }
  setNoDelay(): void {}
  setTimeout(): void {}

  /** A library parses in its listener, where a throw over what the other side sent would end this process. */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    if (event !== "data") return super.emit(event, ...values);
    try {
      return super.emit(event, ...values);
    } catch {
      this.destroy(
        new Refusal("upstream", "unreadable_reply", "The server's reply could not be read. Check the port."),
      );
      return true;
    }
  }

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    this.socket.write(chunk, done);
  }

  override _final(done: () => void): void {
    this.socket.end(done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    // Late, as a real socket closes: TLS on top must first say why it failed, or a library reports only the close.
    if (this.socket.closed) done(error);
    else this.socket.once("close", () => done(error)).destroy();
  }
}
