import { z } from "zod";
import { route } from "@/lib/access/route";
import { Id } from "@/lib/platform/schema";
import { previewTemplate } from "./render";
import { RenderedMessage, RenderRequest } from "./schema";

export const messageRoutes = [
  route(
    {
      method: "post",
      path: "/agents/{id}/templates/{name}/render",
      tag: "Tools",
      summary: "Render a template",
      description: "One from the agent's `templates/`, by its name without the ending, or its tool's. Nothing is sent.",
      params: z.object({ id: Id, name: z.string() }),
      body: RenderRequest,
      reply: RenderedMessage,
    },
    ({ actor, params, body }) => previewTemplate(actor, params.id, params.name, body),
  ),
];
