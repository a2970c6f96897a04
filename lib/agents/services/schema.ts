import { z } from "zod";
import { Id, Name, PageQuery, Time } from "@/lib/platform/schema";
import { Finding, SetInput, VersionSet } from "../version-sets/schema";

/** Always the latest version. */
export const EDGE = "edge";
/** The last stop before release. */
export const PREVIEW = "preview";
/** What clients get unless they ask for another set. */
export const RELEASE = "release";
/** What a rollback returns to. */
export const RELEASE_PREVIOUS = "release-previous";

export const Policy = z.enum(["production", "voice", "economy"]).meta({ id: "ServicePolicy" });
export type Policy = z.infer<typeof Policy>;

const Tag = z.string().trim().toLowerCase().min(1).max(60);

export const ServiceSettings = z
  .object({
    name: Name,
    description: z.string().max(2000),
    tags: z.array(Tag).max(20).describe("`production`, `voice` (or `phone`) and `economy` turn rules on."),
    is_active: z.boolean().describe("A paused service refuses production turns."),
    graph_id: Id.nullable().describe("A stand-alone graph that takes the place of the agent's own."),
  })
  .meta({ id: "ServiceSettings" });
export type ServiceSettings = z.infer<typeof ServiceSettings>;

export const Health = z
  .object({ status: z.enum(["ok", "warning", "error"]), issues: z.array(Finding) })
  .meta({ id: "ServiceHealth" });
export type Health = z.infer<typeof Health>;

export const Service = z
  .object({
    id: Id,
    ...ServiceSettings.shape,
    agent_id: Id,
    agent_name: z.string(),
    graph_name: z.string().nullable(),
    policies: z.array(Policy).describe("The rules that its tags turn on."),
    version_sets: z.array(VersionSet).describe("In the order in which a change travels, from `edge` on."),
    health: Health,
    created_at: Time,
  })
  .meta({ id: "Service" });
export type Service = z.infer<typeof Service>;

export const ServiceEdit = z.strictObject(ServiceSettings.partial().shape);
export type ServiceEdit = z.infer<typeof ServiceEdit>;

export const NewService = z.strictObject({
  ...ServiceEdit.shape,
  agent_id: Id,
  name: Name,
  release: SetInput.optional().describe("By default `release` starts out equal to `edge`."),
});
export type NewService = z.infer<typeof NewService>;

export const ServiceQuery = PageQuery.extend({ tag: Tag.optional(), agent_id: Id.optional() });
export type ServiceQuery = z.output<typeof ServiceQuery>;

const SettingsEntry = z.object({
  action: z.enum(["created", "updated"]),
  before: z.union([ServiceSettings, z.null()]),
  after: ServiceSettings,
});

const SetEntry = z.object({
  action: z.enum(["set_saved", "set_deleted", "promoted", "rolled_back"]),
  version_set: z.string(),
  from: z.string().nullable().describe("The set that it was promoted or copied from."),
  before: z.union([VersionSet, z.null()]),
  after: z.union([VersionSet, z.null()]),
  backed_up: z.boolean().describe("Whether `before` became `release-previous`."),
});

export type HistoryEntry = z.infer<typeof SettingsEntry | typeof SetEntry>;

const stamp = { id: Id, author: z.string(), created_at: Time };

export const ServiceChange = z
  .union([SettingsEntry.extend(stamp), SetEntry.extend(stamp)])
  .meta({ id: "ServiceChange" });
export type ServiceChange = z.infer<typeof ServiceChange>;
