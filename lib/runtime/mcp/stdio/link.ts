import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { ReadBuffer, serializeMessage } from "@modelcontextprotocol/sdk/shared/stdio.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { Unhealthy } from "../../connections/health/classify";
import type { Link } from "../destination";
import type { ServerProcess } from "./start";

const KEPT_OF_ERRORS = 2000;
/** How long a server has to end by itself once its input is closed. */
const GRACE_MS = 1000;

/** The SDK's framing over a process's pipes. Its own stdio transport can neither confine a process nor end its children. */
export function stdioLink(server: ServerProcess): Link {
  const lines = new ReadBuffer();
  let lastWords = "";
  let fault: Error | undefined;

  function receive(chunk: Buffer): void {
    try {
      lines.append(chunk);
    } catch {
      fault = new Error("The server sent a message of over 10 MB, and was stopped. Ask it for less.");
      return server.kill();
    }
    for (;;) {
      try {
        const message = lines.readMessage();
        if (!message) return;
        transport.onmessage?.(message);
      } catch {
        // Many servers print a banner or a log among their messages.
      }
    }
  }

  async function watch(): Promise<void> {
    const { exitCode, stopped } = await server.exited;
    await Promise.race([Promise.allSettled([finished(server.stdout), finished(server.stderr)]), pause(GRACE_MS)]);
    const ending = stopped?.message ?? `The server's process ended with code ${exitCode}.`;
    const printed = lastWords.trim() && ` It last printed: ${lastWords.trim()}`;
    fault ??= new Unhealthy(exitCode === 127 ? "misconfigured" : "unreachable", ending + printed);
    transport.onclose?.();
  }

  const transport: Transport = {
    async start() {
      // A broken pipe means that the process has ended, which `watch` reports with the reason.
      server.stdin.on("error", () => {});
      server.stdout.on("data", receive);
      server.stderr.setEncoding("utf8").on("data", (text: string) => (lastWords = lastLines(lastWords + text)));
      void watch();
    },
    async send(message) {
      server.stdin.write(serializeMessage(message));
    },
    async close() {
      server.stdin.end();
      await Promise.race([server.exited, pause(GRACE_MS)]);
      server.kill();
      await server.exited;
    },
  };
  return { transport, fault: () => fault };
}

/** Whole lines only, since half of a secret would not be recognised as one. */
function lastLines(text: string): string {
  if (text.length <= KEPT_OF_ERRORS) return text;
  const start = text.indexOf("\n", text.length - KEPT_OF_ERRORS);
  return start < 0 ? "" : text.slice(start + 1);
}

function pause(ms: number): Promise<void> {
  return sleep(ms, undefined, { ref: false });
}
