import { z } from "zod";
import { ScopeId } from "@/lib/access/schema";
import { JsonObject } from "@/lib/platform/schema";

export const RenderRequest = z
  .strictObject({
    variables: JsonObject.default({}),
    scope_id: ScopeId.optional(),
    context: JsonObject.default({}),
    version: z.int().min(1).optional().describe("By default the latest."),
  })
  .meta({ id: "RenderRequest" });
export type RenderRequest = z.output<typeof RenderRequest>;

export const RenderedMessage = z
  .object({
    to: z.array(z.string()).describe("The recipients that the template fixes. One is empty if its context is missing."),
    subject: z.string().nullable().describe("Null for a template that is no email."),
    html: z.string().nullable(),
    text: z.string().describe("For an HTML template, the same as plain text."),
  })
  .meta({ id: "RenderedMessage" });
export type RenderedMessage = z.infer<typeof RenderedMessage>;
