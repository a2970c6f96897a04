import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { versionSetRoutes } from "../version-sets/routes";
import { catalogueRoutes } from "./catalogue/routes";
import { listChanges } from "./history";
import { createService, deleteService, updateService } from "./manage";
import { getService, listServices } from "./read";
import { NewService, Service, ServiceChange, ServiceEdit, ServiceQuery } from "./schema";

const tag = "Services";
const path = "/services/{id}";

export const serviceRoutes = [
  route(
    { method: "get", path: "/services", tag, summary: "List services", query: ServiceQuery, reply: pageOf(Service) },
    ({ actor, query }) => listServices(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/services",
      tag,
      summary: "Create a service",
      description: "Every agent is made with one. Add another to serve it under other tags, versions or models.",
      body: NewService,
      status: 201,
      reply: Service,
    },
    ({ actor, body }) => createService(actor, body),
  ),
  route({ method: "get", path, tag, summary: "Get a service", params: ById, reply: Service }, ({ actor, params }) =>
    getService(actor, params.id),
  ),
  route(
    { method: "patch", path, tag, summary: "Change a service", params: ById, body: ServiceEdit, reply: Service },
    ({ actor, params, body }) => updateService(actor, params.id, body),
  ),
  route(
    {
      method: "delete",
      path,
      tag,
      summary: "Delete a service",
      description: "Its version sets and its history go with it. Its agent and its conversations stay.",
      params: ById,
    },
    ({ actor, params }) => deleteService(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: `${path}/changes`,
      tag,
      summary: "List who changed a service",
      params: ById,
      query: PageQuery,
      reply: pageOf(ServiceChange),
    },
    ({ actor, params, query }) => listChanges(actor, params.id, query),
  ),
  ...versionSetRoutes,
  ...catalogueRoutes,
];
