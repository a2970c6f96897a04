import { z } from "zod";
import { ModelConfig } from "@/lib/models/language/schema";
import { Id, Name } from "@/lib/platform/schema";
import { ToolDeclarations } from "../files/tool-schema";

export const NewConfig = z.object({
  name: Name,
  description: z.string().max(2000).optional(),
  system_prompt: z.string().describe("May use `{tenant_name}`, `{date}` and any of a turn's `template_vars`."),
  model_config: ModelConfig.nullish().describe("By default the workspace's default model."),
  tools_config: ToolDeclarations.nullish(),
  agent_type: z
    .enum(["client-side", "disembodied"], 'must be "client-side": this server runs no sandboxed agents')
    .nullish()
    .describe("Both names mean that your app runs the tools."),
});
export type NewConfig = z.infer<typeof NewConfig>;

export const Config = z.object({
  id: Id.describe("The service, for `/chat/{service}`."),
  agent_id: Id,
  name: z.string(),
});
export type Config = z.infer<typeof Config>;
