import { route } from "@/lib/access/route";
import { ById } from "@/lib/platform/schema";
import { getVersionSet } from "../services/read";
import { deleteVersionSet } from "./delete";
import { promote, rollBack } from "./promote";
import { saveVersionSet } from "./save";
import { BySet, DryRun, Promotion, Rollback, SetChange, SetInput, VersionSet } from "./schema";
import type { Target } from "./store";

const tag = "Services";
const path = "/services/{id}/version-sets/{name}";
const REFUSAL = "A broken rule gets 422 `rules_broken`, with every finding in `details.findings`.";

function targetOf({ id }: { id: string }, { dry_run }: { dry_run?: string }): Target {
  return { serviceId: id, dryRun: dry_run === "true" };
}

export const versionSetRoutes = [
  route(
    { method: "get", path, tag, summary: "Get a version set", params: BySet, reply: VersionSet },
    ({ actor, params }) => getVersionSet(actor, params.id, params.name),
  ),
  route(
    {
      method: "put",
      path,
      tag,
      summary: "Create or replace a version set",
      description: `What is left out follows the latest, unless \`copy_from\` gives it. ${REFUSAL}`,
      params: BySet,
      query: DryRun,
      body: SetInput,
      reply: SetChange,
    },
    ({ actor, params, query, body }) => saveVersionSet(actor, { ...targetOf(params, query), name: params.name }, body),
  ),
  route(
    {
      method: "delete",
      path,
      tag,
      summary: "Delete a version set",
      description: "Not `edge` or `release`, nor the `preview` of a production service.",
      params: BySet,
      query: DryRun,
    },
    ({ actor, params, query }) => deleteVersionSet(actor, { ...targetOf(params, query), name: params.name }),
  ),
  route(
    {
      method: "post",
      path: "/services/{id}/promote",
      tag,
      summary: "Promote a version set",
      description: `Pins \`to\`, which need not exist yet, to the numbers that \`from\` serves now. ${REFUSAL}`,
      params: ById,
      query: DryRun,
      body: Promotion,
      reply: SetChange,
    },
    ({ actor, params, query, body }) => promote(actor, targetOf(params, query), body),
  ),
  route(
    {
      method: "post",
      path: "/services/{id}/rollback",
      tag,
      summary: "Roll release back",
      description: "Swaps `release` and `release-previous`, so a second rollback undoes the first.",
      params: ById,
      query: DryRun,
      body: Rollback,
      reply: SetChange,
    },
    ({ actor, params, query, body }) => rollBack(actor, targetOf(params, query), body),
  ),
];
