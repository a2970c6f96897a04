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

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    this.socket.write(chunk, done);
  }

  override _final(done: () => void): void {
    this.socket.end(done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.socket.destroy();
    done(error);
  }
}
