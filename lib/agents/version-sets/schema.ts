import { z } from "zod";
import { ModelChoice } from "@/lib/models/language/schema";
import { Id } from "@/lib/platform/schema";
import { ModelRoles } from "../files/schema";

export const SetName = z
  .string()
  .regex(/^[a-z0-9_-]{1,40}$/, 'must be 1 to 40 lowercase letters, digits, "-" or "_", such as personal-alex');

export const SetPart = z.enum(["agent", "graph", "behaviors", "models"]).meta({ id: "VersionSetPart" });
export type SetPart = z.infer<typeof SetPart>;

const Version = z.int32().min(1);

const Pins = z.object({
  agent_version: Version.nullable().describe("Null follows the latest."),
  graph_id: Id.nullable().describe("The stand-alone graph that `graph_version` counts in. Null is the agent's own."),
  graph_version: z
    .int32()
    .min(0)
    .nullable()
    .describe("0 is no graph. Null follows the service's stand-alone graph, or else takes the agent version's own."),
  behaviors: z
    .record(z.string(), Version.nullable(), 'must give a version or null by behavior id, as in {"<id>": 2}')
    .nullable()
    .describe("A version, or null for the latest, by behavior id. Null follows every behavior applied to the service."),
  models: z.strictObject(ModelRoles.shape).nullable().describe("Each takes the place of the manifest's."),
});
export type Pins = z.infer<typeof Pins>;

export const ServedModel = z
  .object({
    role: ModelRoles.keyof(),
    source: z.enum(["set", "manifest", "workspace"]).describe("Who chose it."),
    ...ModelChoice.shape,
    fallbacks: z.array(ModelChoice),
    is_connected: z.boolean().describe("False if neither it nor any fallback has the key or URL that it needs."),
  })
  .meta({ id: "ServedModel" });
export type ServedModel = z.infer<typeof ServedModel>;

export const VersionSet = z
  .object({
    name: z.string(),
    ...Pins.shape,
    serving_version: z.number().describe("The version of the agent that a turn gets now."),
    serving_graph: z
      .object({ id: Id.nullable(), name: z.string().nullable(), stands_alone: z.boolean(), version: z.number() })
      .nullable()
      .describe("Null for none. It has no name if the graph does not exist."),
    serving_behaviors: z
      .array(z.object({ id: Id, name: z.string(), version: z.number(), is_active: z.boolean() }))
      .describe("One that is pinned but switched off is listed, and does not fire."),
    serving_models: z.array(ServedModel),
    unpinned: z.array(SetPart).describe("The parts that follow the latest, so that an edit to them is served at once."),
    missing: z.array(SetPart).describe("The parts whose pinned version does not exist. With any, it serves nothing."),
    fingerprint: z.string().describe("Equal for sets that hold the same versions and models now."),
  })
  .meta({ id: "VersionSet" });
export type VersionSet = z.infer<typeof VersionSet>;

export const Finding = z
  .object({
    rule: z.enum([
      "version_missing",
      "unpinned_version",
      "unpinned_behaviors",
      "protected_set",
      "preview_required",
      "not_voice_model",
      "no_models",
      "premium_model",
      "inherited_model",
      "model_not_connected",
      "edits_are_live",
      "backup",
      "missing_set",
      "drift",
    ]),
    severity: z.enum(["error", "warning"]),
    version_set: z.string(),
    message: z.string(),
  })
  .meta({ id: "VersionSetFinding" });
export type Finding = z.infer<typeof Finding>;

// Bodies are strict: a misspelt field would otherwise unpin a version, or apply what was meant as a dry run.

export const SetInput = z
  .strictObject({
    ...Pins.omit({ graph_id: true }).partial().shape,
    copy_from: SetName.optional().describe("The set that gives whatever is left out here. It may be this very set."),
    pin_latest: z.boolean().optional().describe("Turns every null into the number that is the latest now."),
    skip_version_check: z
      .boolean()
      .optional()
      .describe("Allows an agent or graph version that does not exist yet. The set serves nothing until it does."),
  })
  .meta({ id: "VersionSetInput" });
export type SetInput = z.infer<typeof SetInput>;

const expect = z.string().optional();

export const Promotion = z.strictObject({
  from: SetName,
  to: SetName,
  backup: z.boolean().optional().describe("Unless false, what `release` served is kept as `release-previous`."),
  expect: expect.describe("The `fingerprint` that you saw on `from`. If it has changed since, 409."),
});
export type Promotion = z.infer<typeof Promotion>;

export const Rollback = z.strictObject({
  expect: expect.describe("The `fingerprint` that you saw on `release-previous`. If it has changed since, 409."),
});
export type Rollback = z.infer<typeof Rollback>;

export const SetChange = z
  .object({
    name: z.string().describe("The set that changes."),
    dry_run: z.boolean(),
    changed: z.boolean().describe("False if everything was already so."),
    before: z.union([VersionSet, z.null()]).describe("Null for a new set."),
    after: VersionSet,
    differences: z.array(SetPart).describe("Where `after` serves something other than `before`."),
    backup: z.union([VersionSet, z.null()]).describe("The new `release-previous`, or null if it is left alone."),
    warnings: z.array(Finding),
  })
  .meta({ id: "VersionSetChange" });
export type SetChange = z.infer<typeof SetChange>;

export const BySet = z.object({ id: Id, name: SetName });

export const DryRun = z.object({
  dry_run: z
    .enum(["true", "false"])
    .optional()
    .describe("With `true`, gives the same reply or the same refusal, and stores nothing."),
});
