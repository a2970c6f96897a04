import { route } from "@/lib/access/route";
import { SandboxStatus, StatusQuery } from "./schema";
import { sandboxStatus } from "./status";

export const sandboxRoutes = [
  route(
    {
      method: "get",
      path: "/sandbox",
      tag: "Tools",
      summary: "See what confines code",
      description: "The sandbox driver in force, and what code can do under it.",
      query: StatusQuery,
      reply: SandboxStatus,
    },
    ({ actor, query }) => sandboxStatus(actor, query.image),
  ),
];
