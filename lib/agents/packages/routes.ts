import { authorize } from "@/lib/access/actor";
import { route } from "@/lib/access/route";
import { ById, pageOf } from "@/lib/platform/schema";
import { AtVersion, SavedVersion } from "../versions/schema";
import { allPackages } from "./catalogue";
import { connectPackage, disconnectPackage, getAgentPackages } from "./connect";
import { AgentPackages, ByPackage, Package } from "./schema";

const tag = "Packages";
const ofPackage = { path: "/agents/{id}/packages/{package}", tag, params: ByPackage, reply: SavedVersion };

export const packageRoutes = [
  route(
    { method: "get", path: "/packages", tag, summary: "List ready-made packages", reply: pageOf(Package) },
    async ({ actor }) => {
      authorize(actor, "agent.read");
      return { data: allPackages(), next_cursor: null };
    },
  ),
  route(
    {
      method: "get",
      path: "/agents/{id}/packages",
      tag,
      summary: "Read what an agent gets from packages",
      params: ById,
      query: AtVersion,
      reply: AgentPackages,
    },
    ({ actor, params, query }) => getAgentPackages(actor, params.id, query.version),
  ),
  route(
    {
      ...ofPackage,
      method: "put",
      summary: "Connect a package",
      description: "Lists its newest revision in the manifest, as a new version.",
    },
    ({ actor, params }) => connectPackage(actor, params.id, params.package),
  ),
  route({ ...ofPackage, method: "delete", summary: "Disconnect a package" }, ({ actor, params }) =>
    disconnectPackage(actor, params.id, params.package),
  ),
];
