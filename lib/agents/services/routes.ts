import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { getService, listServices } from "./read";
import { Service } from "./schema";

const tag = "Services";

export const serviceRoutes = [
  route(
    { method: "get", path: "/services", tag, summary: "List services", query: PageQuery, reply: pageOf(Service) },
    ({ actor, query }) => listServices(actor, query),
  ),
  route(
    { method: "get", path: "/services/{id}", tag, summary: "Get a service", params: ById, reply: Service },
    ({ actor, params }) => getService(actor, params.id),
  ),
];
