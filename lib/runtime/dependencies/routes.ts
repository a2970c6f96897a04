import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { approveDependency, getDependency, listDependencies, revokeDependency } from "./manage";
import { Dependency, NewDependency } from "./schema";

const tag = "Code tools";

export const dependencyRoutes = [
  route(
    {
      method: "get",
      path: "/dependencies",
      tag,
      summary: "List approved packages",
      query: PageQuery,
      reply: pageOf(Dependency),
    },
    ({ actor, query }) => listDependencies(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/dependencies",
      tag,
      summary: "Approve a pip or npm package",
      description: "Code tools can import it once its `status` is `ready`. For admins and owners.",
      body: NewDependency,
      status: 201,
      reply: Dependency,
    },
    ({ actor, body }) => approveDependency(actor, body),
  ),
  route(
    {
      method: "get",
      path: "/dependencies/{id}",
      tag,
      summary: "Get an approved package",
      params: ById,
      reply: Dependency,
    },
    ({ actor, params }) => getDependency(actor, params.id),
  ),
  route(
    { method: "delete", path: "/dependencies/{id}", tag, summary: "Revoke a package", params: ById },
    ({ actor, params }) => revokeDependency(actor, params.id),
  ),
];
