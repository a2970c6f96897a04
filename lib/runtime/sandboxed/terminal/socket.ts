import type { WebSocket } from "ws";
import { authorize, type Actor } from "@/lib/access/actor";
import { actorOfSocket, identifySocket } from "@/lib/access/identify-socket";
import { Refusal } from "@/lib/platform/errors";
import { errorReply } from "@/lib/platform/http/errors";
import { readFrame } from "@/lib/platform/http/frames";
import type { SocketRoute } from "@/lib/platform/http/sockets";
import { newId } from "@/lib/platform/ids";
import { validate } from "@/lib/platform/validate";
import type { Pipe } from "../hosting/pipe";
import { reach } from "../hosting/reach";
import { requireSetup, type Place } from "../hosting/setup";
import { TerminalClientFrame, TerminalQuery, type TerminalFrame, type TerminalReady } from "./schema";
import type { FromShell, ToShell } from "./shell";

const CHECK_RIGHTS_EVERY_MS = 2_000;
/** A paste is taken no faster than this, since a program that reads nothing would let it pile up here. */
const INPUT_BYTES_PER_MS = 256;
const NORMAL = 1000;
const POLICY_VIOLATION = 1008;
const TRY_AGAIN_LATER = 1013;

type ShellLine = Pipe<ToShell, FromShell>;

/** A shell in a service's sandbox, from any replica. */
export const terminalSocket: SocketRoute = {
  path: /^\/configs\/([^/]+)\/workspace\/terminal$/,

  async accept(request, url, [serviceId = ""]) {
    const actor = await identifySocket(request, url);
    authorize(actor, "sandbox.use");
    const query = validate(TerminalQuery, Object.fromEntries(url.searchParams), "query");
    const place = { workspaceId: actor.workspaceId, serviceId: serviceId.toLowerCase() };
    await requireSetup(place);
    return (socket) => void relay(socket, place, actor, query, () => actorOfSocket(request, url));
  },
};

async function relay(
  socket: WebSocket,
  place: Place,
  actor: Actor,
  { acks, ...wanted }: TerminalQuery,
  whoIsThere: () => Promise<Actor>,
): Promise<void> {
  const left = new AbortController();
  socket.once("close", () => left.abort());
  // What is typed before the shell is there waits in the socket.
  socket.pause();

  try {
    const attachment = { ...wanted, owner: `${actor.kind}:${actor.id}`, author: actor.name };
    const { result, pipe } = await reach(place, { kind: "terminal", attachment }, left.signal);
    const line = pipe as ShellLine;
    send(socket, result as TerminalReady);
    left.signal.addEventListener("abort", line.close);
    if (left.signal.aborted) line.close();
    passInput(socket, line);
    watchRights(socket, line, whoIsThere, left.signal);

    for await (const frame of line.received) {
      if (frame.type === "ended") {
        send(socket, frame);
        return socket.close(NORMAL);
      }
      send(socket, frame, () => acks === "false" && line.send({ type: "ack", offset: frame.offset }));
    }
    socket.close(TRY_AGAIN_LATER, "The line to the sandbox broke.");
  } catch (error) {
    refuse(socket, error, { close: true });
  } finally {
    socket.resume();
  }
}

function passInput(socket: WebSocket, line: ShellLine): void {
  socket.on("message", (data: Buffer) => {
    try {
      line.send(readFrame(TerminalClientFrame, data));
    } catch (error) {
      refuse(socket, error, { close: false });
    }
    if (socket.isPaused) return;
    socket.pause();
    setTimeout(() => socket.resume(), data.length / INPUT_BYTES_PER_MS);
  });
  socket.resume();
}

/** Whoever loses the right to a shell loses the shell, and all that they left running in it. */
function watchRights(socket: WebSocket, line: ShellLine, whoIsThere: () => Promise<Actor>, left: AbortSignal): void {
  const timer = setInterval(async () => {
    if (left.aborted) return clearInterval(timer);
    try {
      authorize(await whoIsThere(), "sandbox.use");
    } catch (error) {
      refuse(socket, error, { close: true });
      if (error instanceof Refusal) line.send({ type: "end" });
      line.close();
    }
  }, CHECK_RIGHTS_EVERY_MS).unref();
}

function send(socket: WebSocket, frame: TerminalFrame, onWritten?: () => unknown): void {
  socket.send(JSON.stringify(frame), onWritten);
}

function refuse(socket: WebSocket, error: unknown, { close }: { close: boolean }): void {
  const { status, body } = errorReply(error, newId());
  send(socket, { type: "error", ...body });
  if (close) socket.close(status < 500 ? POLICY_VIOLATION : TRY_AGAIN_LATER, body.error.code);
}
