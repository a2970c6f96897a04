import { accessSync, constants, mkdirSync } from "node:fs";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import { checkBlobStore } from "@/lib/platform/blobs/blobs";
import { startEmbeddedPostgres } from "@/lib/platform/db/embedded/start";
import { closeDatabase, openDatabase } from "@/lib/platform/db/open";
import { messageOf, Refusal, StartupError } from "@/lib/platform/errors";
import { createApp } from "@/lib/platform/http/app";
import { answerUnreadable, errorReply } from "@/lib/platform/http/errors";
import { endEventSources } from "@/lib/platform/http/event-source";
import { UpgradesOnlyToWebSocket } from "@/lib/platform/http/incoming";
import { API_PREFIX } from "@/lib/platform/http/openapi";
import { serveSockets } from "@/lib/platform/http/sockets";
import { newId } from "@/lib/platform/ids";
import { startWorkers } from "@/lib/platform/jobs/workers";
import { settings } from "@/lib/platform/settings";
import { closeDatabaseLinks } from "@/lib/runtime/databases/pool";
import { codePool } from "@/lib/runtime/code/pool/code-pool";
import { finishTurns } from "@/lib/runtime/engine/live/running";
import { announceAllPending } from "@/lib/runtime/feed/announce";
import { closeMcpSessions } from "@/lib/runtime/mcp/pool";
import { hostCall } from "@/lib/runtime/operators/call/host";
import { closeSandboxes } from "@/lib/runtime/sandbox/open";
import { hostSandboxes } from "@/lib/runtime/sandboxed/hosting/serve";
import { endScribeSessions } from "@/lib/runtime/scribe/running";
import { endCalls, onCallStarted } from "@/lib/runtime/voice/running-calls";
import { startConsole, type Console } from "./console";
import { JOBS } from "./jobs";
import { listen, localUrl } from "./listen";
import { ENDPOINTS, healthRoute, SOCKETS } from "./routes";

const TURN_GRACE_MS = 8_000;
const REQUEST_GRACE_MS = 1_000;
/** Longer than the idle timeout of common proxies, so that they close a connection before we do. */
const KEEP_ALIVE_MS = 75_000;

export interface RunningServer {
  url: string;
  stop(): Promise<void>;
}

/** Starts everything, or undoes what it had started and throws. */
export async function startServer(): Promise<RunningServer> {
  const { HOST, PORT, DATABASE_URL, SWITCHBOARD_CONSOLE, SWITCHBOARD_ROLE } = settings();
  const undo: (() => unknown)[] = [];
  async function stop(): Promise<void> {
    for (const step of undo.splice(0).reverse()) await step();
  }

  try {
    // The port first: it is the likeliest thing to be wrong, and the quickest to find out.
    const server = createServer(
      { keepAliveTimeout: KEEP_ALIVE_MS, IncomingMessage: UpgradesOnlyToWebSocket },
      answerStarting,
    );
    const port = await listen(server, HOST, PORT);
    undo.push(() => server.close().closeAllConnections());
    prepareDataDirectory();
    await checkBlobStore();

    const embedded = DATABASE_URL ? undefined : await startEmbeddedPostgres();
    undo.push(() => embedded?.stop(), closeDatabase);
    await openDatabase(embedded?.url ?? DATABASE_URL ?? "");
    undo.push(closeMcpSessions, closeDatabaseLinks);

    undo.push(() => codePool.clear());
    undo.push(closeSandboxes);
    undo.push(hostSandboxes());
    if (SWITCHBOARD_ROLE !== "web") undo.push(startWorkers(JOBS));

    const hasConsole = SWITCHBOARD_CONSOLE === "on" && SWITCHBOARD_ROLE !== "worker";
    const pages = hasConsole ? await startConsole(HOST, port) : undefined;
    undo.push(() => pages?.close(), onCallStarted(hostCall), serve(server, pages));
    return { url: localUrl(HOST, port), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Sends the API and its sockets straight to our own code, and the rest to Next. Returns the way to drain. */
function serve(server: Server, pages: Console | undefined): () => Promise<void> {
  const isWorker = settings().SWITCHBOARD_ROLE === "worker";
  const app = createApp(API_PREFIX, isWorker ? [healthRoute] : ENDPOINTS);
  const api = getRequestListener(app.fetch, { overrideGlobalObjects: false, errorHandler: answerUnreadable });
  const sockets = serveSockets(API_PREFIX, isWorker ? [] : SOCKETS);
  const isForApi = ({ url }: IncomingMessage) => url?.startsWith(`${API_PREFIX}/`);

  server.off("request", answerStarting).on("request", (request, response) => {
    if (request.url === "/health") request.url = `${API_PREFIX}/health`;
    if (pages && !isForApi(request)) pages.handle(request, response);
    else void api(request, response);
  });
  server.on("upgrade", (request, connection, head) => {
    if (pages && !isForApi(request)) pages.upgrade(request, connection, head);
    else void sockets.upgrade(request, connection, head);
  });

  return async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    await Promise.all([endCalls(), endScribeSessions(), finishTurns(TURN_GRACE_MS)]);
    await announceAllPending();
    await sleep(50); // The closing events are on their way out.
    sockets.closeAll();
    endEventSources();
    server.closeIdleConnections();
    await Promise.race([closed, sleep(REQUEST_GRACE_MS)]);
  };
}

const answerStarting: RequestListener = (_request, response) => {
  const { status, body } = errorReply(new Refusal("unavailable", "starting", "The server is still starting."), newId());
  response.writeHead(status, { "Content-Type": "application/json", "Retry-After": 1 }).end(JSON.stringify(body));
};

function prepareDataDirectory(): void {
  const folder = settings().SWITCHBOARD_DATA_DIR;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new StartupError(
      `Cannot write to ${folder}: ${messageOf(error)}. Set SWITCHBOARD_DATA_DIR to another folder.`,
    );
  }
}
