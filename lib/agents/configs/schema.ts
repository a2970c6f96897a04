import { z } from "zod";
import { ByName } from "@/lib/access/secrets/schema";
import { ModelConfig } from "@/lib/models/language/schema";
import { Id, Name, Time } from "@/lib/platform/schema";
import { AllowedHost, ImageName } from "../files/sandbox-schema";
import { ToolDeclarations } from "../files/tool-schema";

export const MOST_SANDBOX_SECRETS = 50;

const SANDBOXED = ["sandboxed", "sandbox-embodied", "sandbox_embodied"];
const CLIENT_SIDE = ["client-side", "client_side", "disembodied"];
const FOR_SANDBOXES = ["workspace_image", "workspace_secrets", "workspace_hosts"] as const;

export function isSandboxed({ agent_type }: { agent_type?: string | null }): boolean {
  return SANDBOXED.includes(agent_type ?? "");
}

export const SandboxSecretName = ByName.shape.name.refine(
  (name) => !/^(PATH|HOME|(HTTPS?|ALL|NO)_PROXY)$/i.test(name),
  "is a variable that the sandbox sets itself. Choose another name",
);

export const SandboxSecretText = z
  .string()
  .max(32_768)
  .regex(/\S/, "must not be empty")
  // A key file needs its last line end, and a token that was pasted with one is broken by it.
  .overwrite((value) => (value.trim().includes("\n") ? `${value.trim().replaceAll("\r\n", "\n")}\n` : value.trim()));

export const SandboxSecret = z.object({ name: z.string(), updated_at: Time }).meta({ id: "SandboxSecret" });
export type SandboxSecret = z.infer<typeof SandboxSecret>;

export const SandboxAction = z.enum([
  "terminal_opened",
  "replaced",
  "wiped",
  "secret_set",
  "secret_deleted",
  "restored",
]);
export type SandboxAction = z.infer<typeof SandboxAction>;

export const NewConfig = z
  .object({
    name: Name,
    description: z.string().max(2000).optional(),
    system_prompt: z.string().describe("May use `{tenant_name}`, `{date}` and any of a turn's `template_vars`."),
    model_config: ModelConfig.nullish().describe("By default the workspace's default model."),
    tools_config: ToolDeclarations.nullish().describe("A sandboxed agent that lists none has all of the sandbox's."),
    agent_type: z
      .enum([...CLIENT_SIDE, ...SANDBOXED], 'must be "client-side" or "sandboxed"')
      .nullish()
      .describe("By default `client-side`: your app runs the tools. A `sandboxed` agent works in a lasting sandbox."),
    workspace_image: ImageName.nullish().describe("A container image for the sandbox."),
    workspace_hosts: z.array(AllowedHost).max(100).nullish().describe("The only hosts that the sandbox reaches."),
    workspace_secrets: z
      .record(SandboxSecretName, SandboxSecretText)
      .refine((all) => Object.keys(all).length <= MOST_SANDBOX_SECRETS, `holds at most ${MOST_SANDBOX_SECRETS}`)
      .nullish()
      .describe("The sandbox's environment variables. They are stored encrypted, and no route gives them back."),
  })
  .superRefine((config, context) => {
    if (isSandboxed(config)) return;
    for (const field of FOR_SANDBOXES.filter((name) => Object.keys(config[name] ?? {}).length > 0)) {
      context.addIssue({ code: "custom", path: [field], message: 'needs "agent_type": "sandboxed"' });
    }
  });
export type NewConfig = z.infer<typeof NewConfig>;

export const Config = z.object({
  id: Id.describe("The service, for `/chat/{service}`."),
  agent_id: Id,
  name: z.string(),
});
export type Config = z.infer<typeof Config>;
