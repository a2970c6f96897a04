import { route } from "@/lib/access/route";
import { ById } from "@/lib/platform/schema";
import { getTimeline } from "./read";
import { Timeline } from "./schema";

export const timelineRoutes = [
  route(
    {
      method: "get",
      path: "/conversations/{id}/timeline",
      tag: "Conversations",
      summary: "Get a conversation's timeline",
      params: ById,
      reply: Timeline,
    },
    ({ actor, params }) => getTimeline(actor, params.id),
  ),
];
