import { authorize } from "@/lib/access/actor";
import { route } from "@/lib/access/route";
import { pageOf } from "@/lib/platform/schema";
import { listTemplates } from "./catalogue";
import { AgentTemplate } from "./schema";

export const templateRoutes = [
  route(
    { method: "get", path: "/agent-templates", tag: "Agents", summary: "List templates", reply: pageOf(AgentTemplate) },
    async ({ actor }) => {
      authorize(actor, "agent.read");
      return { data: await listTemplates(), next_cursor: null };
    },
  ),
];
