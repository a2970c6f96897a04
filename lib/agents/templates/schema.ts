import { z } from "zod";

export const AgentTemplate = z
  .object({ id: z.string(), name: z.string(), description: z.string(), paths: z.array(z.string()) })
  .meta({ id: "AgentTemplate" });
export type AgentTemplate = z.infer<typeof AgentTemplate>;
