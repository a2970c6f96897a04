import { z } from "zod";
import { route } from "@/lib/access/route";
import { getService } from "@/lib/agents/services/read";
import { NDJSON, SSE, streamEvents } from "@/lib/platform/http/event-stream";
import { upgradeRequired } from "@/lib/platform/http/sockets";
import { ById } from "@/lib/platform/schema";
import { cancelTurn } from "../engine/live/cancel";
import { resumeTurn } from "../engine/live/resume";
import { replyOf } from "../engine/reply";
import { runTurn } from "../engine/run-turn";
import { TurnEvent, TurnReply, TurnRequest } from "../engine/schema";
import { ByService } from "./schema";

const tag = "Chat";
const eventStreams = { [NDJSON]: TurnEvent, [SSE]: TurnEvent };

export const chatRoutes = [
  route(
    {
      method: "post",
      path: "/chat/{service}",
      tag,
      summary: "Take a turn",
      crossOrigin: true,
      description:
        "Send a `message`, `tool_results`, `approvals` or an `external_event`. With `stream: true` the reply is " +
        "NDJSON, or SSE if `Accept` asks for it, closed by `turn.completed` or `turn.failed`. A second turn at " +
        "once gets 409.",
      params: ByService,
      headers: z.object({ "Idempotency-Key": z.string().optional().describe("A retry with it gets the same turn.") }),
      body: TurnRequest,
      reply: TurnReply,
      otherReplies: eventStreams,
    },
    ({ actor, params, body, http }) => {
      const idempotencyKey = http.req.header("idempotency-key");
      const events = runTurn(actor, { serviceId: params.service, request: body, idempotencyKey });
      return body.stream ? streamEvents(http, events) : replyOf(events);
    },
  ),
  route(
    {
      method: "get",
      path: "/chat/{service}/ws",
      tag,
      summary: "Take turns over a WebSocket",
      description:
        "Send `ClientFrame`s and receive `ServerFrame`s, as JSON. A browser passes its key or JWT as `?token=`, " +
        "or offers the subprotocols `switchboard` and `bearer.<token>`.",
      params: ByService,
      status: 101,
    },
    // The upgrade itself never comes here; see socket.ts.
    async ({ actor, params }) => {
      await getService(actor, params.service);
      throw upgradeRequired();
    },
  ),
  route(
    {
      method: "get",
      path: "/conversations/{id}/stream",
      tag,
      summary: "Resume the latest turn",
      crossOrigin: true,
      description:
        "Its events from the start, then the text so far, then the rest as it comes. Any replica can serve it.",
      params: ById,
      otherReplies: eventStreams,
    },
    ({ actor, params, http }) => streamEvents(http, resumeTurn(actor, params.id)),
  ),
  route(
    {
      method: "post",
      path: "/conversations/{id}/cancel",
      tag,
      summary: "Cancel the running turn",
      crossOrigin: true,
      description: "What was said so far is kept, marked as interrupted. Returns once the next turn can start.",
      params: ById,
      reply: z.object({ cancelled: z.boolean().describe("False if no turn was running.") }),
    },
    ({ actor, params }) => cancelTurn(actor, params.id),
  ),
];
