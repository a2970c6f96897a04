import { z } from "zod";
import { ByName } from "@/lib/access/secrets/schema";
import { isRecord } from "@/lib/platform/clean";
import { JsonObject } from "@/lib/platform/schema";
import { Confirm } from "../connections/access-schema";

export const Language = z.enum(["typescript", "python"]);
export type Language = z.infer<typeof Language>;

export const PackageName = z
  .string()
  .trim()
  .max(214)
  .regex(/^(@[A-Za-z0-9][\w.-]*\/)?[A-Za-z0-9][\w.-]*$/, "must be a package's name alone, with no version or address");

const SCHEMA_KEYWORDS = ["type", "properties", "required", "$ref", "allOf", "anyOf", "oneOf", "additionalProperties"];
const AS_A_SCHEMA = 'must be a JSON Schema, such as {"type": "object", "properties": {"city": {"type": "string"}}}';

/** Arguments that are listed in any other way would be read as none, without a word. */
function isSchema(parameters: Record<string, unknown>): boolean {
  const { type = "object", properties = {} } = parameters;
  const keys = Object.keys(parameters);
  if (keys.length > 0 && !keys.some((key) => SCHEMA_KEYWORDS.includes(key))) return false;
  if (type !== "object" || !isRecord(properties)) return false;
  return Object.values(properties).every((property) => isRecord(property) || typeof property === "boolean");
}

const Parameters = JsonObject.refine(isSchema, AS_A_SCHEMA);

/** `tool.json`. */
export const CodeToolSpec = z.strictObject({
  $schema: z.string().optional(),
  name: z.string().optional().describe("If given, it is the name of the tool's folder."),
  description: z.string().trim().min(1).max(4000),
  parameters: Parameters.default({}).describe("A JSON Schema of its arguments."),
  confirm: Confirm.prefault(false),
  writes: z.boolean().default(true).describe("False lets a caller who cuts in stop it."),
  timeout: z.int().min(100, "is in milliseconds, and must be at least 100").max(600_000).optional(),
  memory: z.int().min(128).max(8192).default(256).describe("In MB."),
  env: z.array(ByName.shape.name).max(50).default([]).describe("The workspace's secrets that it may read."),
  dependencies: z.array(PackageName).max(50).default([]),
  responseShaping: z
    .strictObject({
      path: z.string().min(1).optional(),
      maxLength: z.int().optional().describe("Ignored: every result is cut to size."),
    })
    .optional(),
  sandbox: z.object({ language: z.string().optional() }).optional().describe("Ignored: the handler's name says it."),
});
export type CodeToolSpec = z.output<typeof CodeToolSpec>;
