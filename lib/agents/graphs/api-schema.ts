import { z } from "zod";
import { Id, Name, Time } from "@/lib/platform/schema";
import { FileProblem } from "../files/schema";
import { GraphDefinition } from "./schema";

export const Graph = z
  .object({
    id: Id,
    name: z.string(),
    agent_id: Id.nullable().describe("The agent whose `graph.yaml` this is. Null for a graph that stands alone."),
    latest_version: z.number(),
    created_at: Time,
    updated_at: Time,
  })
  .meta({ id: "Graph" });
export type Graph = z.infer<typeof Graph>;

export const GraphVersionSummary = z
  .object({
    id: Id,
    version: z.number(),
    state_count: z.number(),
    summary: z.string(),
    author: z.string(),
    created_at: Time,
  })
  .meta({ id: "GraphVersionSummary" });
export type GraphVersionSummary = z.infer<typeof GraphVersionSummary>;

export const GraphVersion = z
  .object({ ...GraphVersionSummary.shape, content: z.string().describe("The YAML."), definition: GraphDefinition })
  .meta({ id: "GraphVersion" });
export type GraphVersion = z.infer<typeof GraphVersion>;

const content = z.string().max(2_000_000).describe("The graph as YAML.");

export const GraphContent = z.object({ content });
export const NewGraph = z.object({ name: Name, content });
export type NewGraph = z.infer<typeof NewGraph>;

export const GraphEdit = z.object({
  content,
  base_version: z.int32().min(1).optional().describe("The version that you edited. If it is not the latest, 409."),
  summary: z.string().trim().min(1).max(500).optional(),
});
export type GraphEdit = z.infer<typeof GraphEdit>;

export const GraphCheck = z.object({ problems: z.array(FileProblem) });
export type GraphCheck = z.infer<typeof GraphCheck>;
