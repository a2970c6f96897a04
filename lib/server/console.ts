import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { originOf } from "@/lib/platform/http/origin";
import { productPath } from "@/lib/platform/paths";
import { openBridge } from "./bridge";

export interface Console {
  handle(request: IncomingMessage, response: ServerResponse): void;
  /** Next's own socket, for reloading pages in development. */
  upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

export async function startConsole(hostname: string, port: number): Promise<Console> {
  openBridge();
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const { default: next } = await import("next");
  // Next closes upgrades on any server it can reach, so it gets one of its own that never listens.
  const httpServer = createServer();
  const app = next({ dir: productPath(), dev: process.env.NODE_ENV === "development", hostname, port, httpServer });
  await app.prepare();
  const handle = app.getRequestHandler();

  return {
    handle(request, response) {
      // Next gives route handlers a URL on its own host name, but next-auth must answer on the visitor's.
      request.headers["x-switchboard-origin"] = originOf(request);
      void handle(request, response);
    },
    upgrade(request, connection, head) {
      if (request.url?.startsWith("/_next/") && httpServer.emit("upgrade", request, connection, head)) return;
      connection.destroy();
    },
    close: () => app.close(),
  };
}
