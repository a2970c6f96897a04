import { IncomingMessage } from "node:http";

const offered = new WeakSet<IncomingMessage>();

/**
 * Node hands every offer to upgrade to the "upgrade" listener, the `h2c` that Java's client sends by default included.
 * Such a request must be served as plain HTTP/1.1, and this flag is what Node goes by.
 */
export class UpgradesOnlyToWebSocket extends IncomingMessage {
  get upgrade(): boolean {
    return offered.has(this) && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(isOffered: boolean) {
    if (isOffered) offered.add(this);
  }
}
