import { on, once } from "node:events";
import { text } from "node:stream/consumers";
import { WebSocket } from "ws";
import { isRecord } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import type { ServerFrame } from "@/lib/runtime/chat/schema";
import type { TurnEvent, TurnRequest } from "@/lib/runtime/engine/schema";
import { jsonOrNothing, type Server } from "../api/client";
import { connectionFault, notSwitchboard, refusalOf } from "../api/faults";

/** Opens the chat WebSocket, asks for one turn, and gives its events. */
export async function* turnOverSocket(
  { url, key }: Server,
  serviceId: string,
  request: TurnRequest,
  signal: AbortSignal,
): AsyncIterable<TurnEvent> {
  const address = `${url.replace(/^http/, "ws")}/api/v1/chat/${serviceId}/ws`;
  const socket = new WebSocket(address, { headers: { Authorization: `Bearer ${key}` } });
  // Failures are thrown by the waits below. This is for one that comes after them.
  socket.on("error", () => {});
  socket.on("unexpected-response", async (_request, response) => {
    const body = jsonOrNothing(await text(response).catch(() => ""));
    socket.emit("error", refusalOf(url, response.statusCode ?? 0, body, response.headers.location));
  });

  try {
    await once(socket, "open", { signal });
    socket.send(JSON.stringify(request));
    for await (const [data] of on(socket, "message", { signal, close: ["close"] })) {
      const frame = jsonOrNothing(String(data)) as ServerFrame;
      if (!isRecord(frame)) throw notSwitchboard(url);
      if (frame.type === "error") throw new Refusal("invalid", frame.error.code, frame.error.message);
      if (frame.type !== "pong") yield frame;
    }
  } catch (error) {
    throw connectionFault(url, error);
  } finally {
    socket.terminate();
  }
}
