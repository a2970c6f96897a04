import { route } from "@/lib/access/route";
import { pageOf } from "@/lib/platform/schema";
import { probeConnection } from "../health/probe";
import { Probe, ProbeRequest } from "../health/schema";
import { getConnection } from "./detail";
import { listConnections } from "./list";
import { ByConnection, ConnectionDetail, ConnectionQuery, ConnectionSummary } from "./schema";

const tag = "Connections";

export const connectionRoutes = [
  route(
    {
      method: "get",
      path: "/connections",
      tag,
      summary: "List connections",
      description: "Those of each agent's latest version, MCP servers too, with their last probe. It probes nothing.",
      query: ConnectionQuery,
      reply: pageOf(ConnectionSummary),
    },
    ({ actor, query }) => listConnections(actor, query),
  ),
  route(
    {
      method: "get",
      path: "/agents/{id}/connections/{name}",
      tag,
      summary: "Get a connection",
      description: "With its endpoints and its rules of access.",
      params: ByConnection,
      reply: ConnectionDetail,
    },
    ({ actor, params }) => getConnection(actor, params.id, params.name),
  ),
  route(
    {
      method: "post",
      path: "/agents/{id}/connections/{name}/probe",
      tag,
      summary: "Probe a connection",
      description: "Makes one request with its credentials, and keeps the result. A fault is a result, not an error.",
      params: ByConnection,
      body: ProbeRequest,
      reply: Probe,
    },
    ({ actor, params, body }) => probeConnection(actor, params.id, params.name, body),
  ),
];
