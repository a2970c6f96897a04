import { z } from "zod";
import { Language } from "@/lib/agents/code-tools/schema";
import { Id, Time } from "@/lib/platform/schema";
import { Abilities } from "../sandbox/schema";

const Ability = Abilities.shape.node;

export const CodeStatus = z
  .object({
    languages: z.object({ typescript: Ability, python: Ability }),
    packages: z.object({ npm: Ability, pip: Ability }).describe("Whether packages of each kind can be installed."),
    allowed_packages: z
      .array(z.string())
      .nullable()
      .describe("The only ones that may be approved, if the server limits them."),
    pool: z
      .object({
        busy: z.number(),
        idle: z.number().describe("Warm, and kept for the tool and the scope that used them."),
        spare: z.number().describe("Warm, and not used yet."),
        shared: z.number().describe("Of the busy and the idle, those that run trusted tools."),
        waiting: z.number().describe("Calls that wait for a sandbox."),
        max_busy: z.number(),
        max_uses: z.number().describe("After how many calls a sandbox is replaced."),
      })
      .describe("This workspace's sandboxes, on the replica that answers."),
  })
  .meta({ id: "CodeStatus" });
export type CodeStatus = z.infer<typeof CodeStatus>;

export const CodeToolEntry = z
  .object({
    agent_id: Id,
    agent_name: z.string(),
    name: z.string(),
    language: Language,
    handler_path: z.string(),
    hash: z.string().describe("Of all its files, in the agent's latest version."),
    dependencies: z.array(z.string()),
    trust: z.enum(["trusted", "changed", "none"]).describe("`changed`: only an earlier state of its files is trusted."),
    trusted_by: z.string().nullable(),
    trusted_at: Time.nullable(),
  })
  .meta({ id: "CodeTool" });
export type CodeToolEntry = z.infer<typeof CodeToolEntry>;

export const Trust = z.strictObject({
  hash: z.string().describe("The tool's `hash`, so that nothing is trusted which changed after you read it."),
});
