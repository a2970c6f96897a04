import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { templateRoutes } from "../templates/routes";
import { fileRoutes } from "./file-routes";
import { listSecretNeeds } from "./list-needs";
import { createAgent, deleteAgent } from "./manage";
import { getAgent, listAgents } from "./read";
import { Agent, AgentNeeds, AgentSummary, AtVersion, NewAgent } from "./schema";
import { versionRoutes } from "./version-routes";

const tag = "Agents";

export const agentRoutes = [
  route(
    { method: "get", path: "/agents", tag, summary: "List agents", query: PageQuery, reply: pageOf(AgentSummary) },
    ({ actor, query }) => listAgents(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/agents",
      tag,
      summary: "Create an agent",
      description: "From a template or from files. It gets a service of its own.",
      body: NewAgent,
      holdsFiles: true,
      status: 201,
      reply: Agent,
    },
    ({ actor, body }) => createAgent(actor, body),
  ),
  ...templateRoutes,
  route(
    { method: "get", path: "/agents/{id}", tag, summary: "Get an agent", params: ById, query: AtVersion, reply: Agent },
    ({ actor, params, query }) => getAgent(actor, params.id, query.version),
  ),
  route(
    {
      method: "delete",
      path: "/agents/{id}",
      tag,
      summary: "Delete an agent",
      description: "Its versions and its services go with it. Its conversations stay.",
      params: ById,
    },
    ({ actor, params }) => deleteAgent(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: "/secret-needs",
      tag: "Secrets",
      summary: "List the secrets that each agent needs",
      description: "Those of the workspace, by each agent's latest version.",
      query: PageQuery,
      reply: pageOf(AgentNeeds),
    },
    ({ actor, query }) => listSecretNeeds(actor, query),
  ),
  ...fileRoutes,
  ...versionRoutes,
];
