import { z } from "zod";
import { ToolSpec } from "../files/tool-schema";

export const BehaviorAction = z
  .discriminatedUnion(
    "type",
    [
      z.object({
        type: z.literal("inject-instruction"),
        instruction: z.string().trim().min(1).max(20_000),
        overrides_instructions: z
          .boolean()
          .default(false)
          .describe("Whether it takes the place of the state's instructions, or without a graph of `prompt.md`."),
      }),
      z.object({
        type: z.literal("change-tool-candidates"),
        tool_call_specs: z.array(ToolSpec).max(128),
        overrides_existing_tool_call_specs: z.boolean().default(false),
      }),
    ],
    { error: "must be inject-instruction or change-tool-candidates" },
  )
  .meta({ id: "BehaviorAction" });
export type BehaviorAction = z.output<typeof BehaviorAction>;
