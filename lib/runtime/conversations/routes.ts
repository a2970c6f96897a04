import { z } from "zod";
import { route } from "@/lib/access/route";
import { ById, pageOf } from "@/lib/platform/schema";
import { LogEvent } from "./event-schema";
import { listConversations } from "./list";
import { getPrompt } from "./prompt-trace";
import { getConversation, getTurns, listEvents } from "./read";
import { Conversation, ConversationQuery, ConversationSummary, EventQuery, Prompt, Turn } from "./schema";

const tag = "Conversations";
const ByModelCall = ById.extend({
  seq: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .describe("The `seq` of a `model.called` event."),
});

export const conversationRoutes = [
  route(
    {
      method: "get",
      path: "/conversations",
      tag,
      summary: "List conversations",
      query: ConversationQuery,
      reply: pageOf(ConversationSummary),
    },
    ({ actor, query }) => listConversations(actor, query),
  ),
  route(
    {
      method: "get",
      path: "/conversations/{id}",
      tag,
      summary: "Get a conversation",
      crossOrigin: true,
      params: ById,
      reply: Conversation,
    },
    ({ actor, params }) => getConversation(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: "/conversations/{id}/turns",
      tag,
      summary: "Get a conversation's turns",
      description: "Every turn with its trace, failed ones included.",
      params: ById,
      reply: z.object({ turns: z.array(Turn) }),
    },
    ({ actor, params }) => getTurns(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: "/conversations/{id}/events",
      tag,
      summary: "Read a conversation's log",
      params: ById,
      query: EventQuery,
      reply: pageOf(LogEvent),
    },
    ({ actor, params, query }) => listEvents(actor, params.id, query),
  ),
  route(
    {
      method: "get",
      path: "/conversations/{id}/prompts/{seq}",
      tag,
      summary: "Get the exact prompt of a model call",
      params: ByModelCall,
      reply: Prompt,
    },
    ({ actor, params }) => getPrompt(actor, params.id, params.seq),
  ),
];
