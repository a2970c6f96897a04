import { route } from "@/lib/access/route";
import { ById } from "@/lib/platform/schema";
import { previewPrompt } from "./preview";
import { PreviewQuery, PromptPreview } from "./schema";

export const previewRoutes = [
  route(
    {
      method: "get",
      path: "/agents/{id}/prompt",
      tag: "Agents",
      summary: "Preview an agent's prompt",
      description:
        "What the model gets on a first turn, from the agent's files alone. A service may add behaviors, or " +
        "another graph. No model is called.",
      params: ById,
      query: PreviewQuery,
      reply: PromptPreview,
    },
    ({ actor, params, query }) => previewPrompt(actor, params.id, query),
  ),
];
