import { z } from "zod";
import { route } from "@/lib/access/route";
import { ById, ByVersion, Name, pageOf, PageQuery } from "@/lib/platform/schema";
import { Graph, GraphCheck, GraphContent, GraphEdit, GraphVersion, GraphVersionSummary, NewGraph } from "./api-schema";
import { getGraph, getGraphVersion, listGraphs, listGraphVersions } from "./read";
import { checkGraph, createGraph, deleteGraph, renameGraph, saveGraph } from "./save";

const tag = "Graphs";
const one = { tag, path: "/graphs/{id}", params: ById };
const versions = { ...one, path: "/graphs/{id}/versions" };

export const graphRoutes = [
  route(
    {
      method: "get",
      path: "/graphs",
      tag,
      summary: "List graphs",
      description: "Those that stand alone, and agents' own.",
      query: PageQuery,
      reply: pageOf(Graph),
    },
    ({ actor, query }) => listGraphs(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/graphs",
      tag,
      summary: "Create a stand-alone graph",
      body: NewGraph,
      reply: Graph,
      status: 201,
    },
    ({ actor, body }) => createGraph(actor, body),
  ),
  route(
    { method: "post", path: "/graphs/validate", tag, summary: "Check a graph", body: GraphContent, reply: GraphCheck },
    async ({ actor, body }) => checkGraph(actor, body.content),
  ),
  route({ ...one, method: "get", summary: "Get a graph", reply: Graph }, ({ actor, params }) =>
    getGraph(actor, params.id),
  ),
  route(
    { ...one, method: "patch", summary: "Rename a stand-alone graph", body: z.object({ name: Name }), reply: Graph },
    ({ actor, params, body }) => renameGraph(actor, params.id, body.name),
  ),
  route(
    { ...one, method: "delete", summary: "Delete a stand-alone graph", description: "409 while a service uses it." },
    ({ actor, params }) => deleteGraph(actor, params.id),
  ),
  route(
    {
      ...versions,
      method: "get",
      summary: "List a graph's versions",
      query: PageQuery,
      reply: pageOf(GraphVersionSummary),
    },
    ({ actor, params, query }) => listGraphVersions(actor, params.id, query),
  ),
  route(
    {
      ...versions,
      method: "post",
      summary: "Save a stand-alone graph",
      description: "An agent's own graph is saved as its `graph.yaml`.",
      body: GraphEdit,
      reply: z.object({ version: z.number() }),
    },
    ({ actor, params, body }) => saveGraph(actor, params.id, body),
  ),
  route(
    {
      method: "get",
      path: "/graphs/{id}/versions/{version}",
      tag,
      summary: "Read a version of a graph",
      params: ByVersion,
      reply: GraphVersion,
    },
    ({ actor, params }) => getGraphVersion(actor, params.id, params.version),
  ),
];
