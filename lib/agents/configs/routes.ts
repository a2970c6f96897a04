import { route } from "@/lib/access/route";
import { createConfig } from "./create";
import { Config, NewConfig } from "./schema";

export const configRoutes = [
  route(
    {
      method: "post",
      path: "/configs",
      tag: "Agents",
      summary: "Create an agent and its service",
      body: NewConfig,
      status: 201,
      reply: Config,
    },
    ({ actor, body }) => createConfig(actor, body),
  ),
];
