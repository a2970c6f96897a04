import { route } from "@/lib/access/route";
import { ById, pageOf } from "@/lib/platform/schema";
import { listInvocations } from "./invocations";
import { replayTriggers } from "./replay";
import { Invocation, InvocationQuery, Replay, ReplayRequest } from "./schema";

const tag = "Behaviors";

export const invocationRoutes = [
  route(
    {
      method: "get",
      path: "/behaviors/{id}/invocations",
      tag,
      summary: "List the turns in which a behavior fired",
      params: ById,
      query: InvocationQuery,
      reply: pageOf(Invocation),
    },
    ({ actor, params, query }) => listInvocations(actor, params.id, query),
  ),
  route(
    {
      method: "post",
      path: "/behaviors/replay",
      tag,
      summary: "See what triggers would have fired on",
      description: "Scores the last 500 messages of users. Nothing is stored, and no language model is asked.",
      body: ReplayRequest,
      reply: Replay,
    },
    ({ actor, body }) => replayTriggers(actor, body),
  ),
];
