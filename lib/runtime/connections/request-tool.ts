import { isApi, type ApiConnection } from "@/lib/agents/connections/connection";
import { METHODS } from "@/lib/agents/connections/endpoint-key";
import { REQUEST_TOOL } from "@/lib/agents/connections/tool-names";
import type { AgentDefinition } from "@/lib/agents/files/definition";
import type { Plan, Tool, Toolkit, ToolSetting, ToolSource } from "../tools/tool";
import { callOf, type RequestInput } from "./call";
import { docsTool } from "./docs-tool";
import { guidanceOf } from "./guidance";
import { inject, injectedInto } from "./inject";
import { perform } from "./perform";
import { prepare } from "./prepare";
import type { Prepared } from "./prepared";

const NONE: Toolkit = { tools: [] };
const toolkits = new WeakMap<AgentDefinition, Promise<Toolkit>>();

/** One tool for all of an agent's APIs. It depends on the files alone, so it is made once for each version. */
export const connectionTools: ToolSource = ({ agent }) => {
  if (!agent.connections.some(isApi)) return NONE;
  const toolkit = toolkits.get(agent) ?? toolkitOf(agent);
  toolkits.set(agent, toolkit);
  return toolkit;
};

async function toolkitOf(agent: AgentDefinition): Promise<Toolkit> {
  const connections = agent.connections.filter(isApi);
  const { text, shortened, unavailable } = await guidanceOf(connections);
  const limits = connections.map(({ spec }) => spec.timeoutMs ?? agent.manifest.limits.toolTimeoutMs);
  const request = { ...requestTool(connections), guidance: text, timeoutMs: Math.max(...limits) };
  return { tools: shortened.length > 0 ? [request, docsTool(shortened)] : [request], unavailable };
}

function requestTool(connections: ApiConnection[]): Tool {
  // Planning may read rows to learn whose they are. The run that follows it need not again.
  const planned = new WeakMap<object, Prepared>();
  function connectionOf(input: Record<string, unknown>): ApiConnection {
    const connection = connections.find(({ name }) => name === input.connection);
    if (!connection) throw new Error(`There is no connection "${String(input.connection)}".`);
    return connection;
  }
  function prepareInput(input: Record<string, unknown>, setting: ToolSetting): Promise<Prepared> {
    return prepare(connectionOf(input), callOf(connectionOf(input), input as unknown as RequestInput), setting);
  }

  return {
    name: REQUEST_TOOL,
    kind: "connection",
    description: "Calls an endpoint of one of the connected systems, which the system message describes.",
    parameters: parametersFor(connections),
    writes: true,
    async plan(input, setting) {
      const prepared = await prepareInput(input, setting);
      planned.set(input, prepared);
      return planOf(connectionOf(input), prepared, setting);
    },
    async run(input, context) {
      return perform(connectionOf(input), planned.get(input) ?? (await prepareInput(input, context)), context);
    },
  };
}

function parametersFor(connections: ApiConnection[]): Tool["parameters"] {
  return {
    type: "object",
    properties: {
      connection: { type: "string", enum: connections.map(({ name }) => name) },
      method: { type: "string", enum: [...METHODS] },
      endpoint: { type: "string", maxLength: 4000, description: "The path after the base URL, such as /items/7." },
      params: { type: "object", additionalProperties: true, description: "Query parameters." },
      data: {
        description: "The body. For GraphQL, {query, variables}.",
        anyOf: [{ type: "object", additionalProperties: true }, { type: "array", items: {} }, { type: "string" }],
      },
    },
    required: ["connection", "method", "endpoint"],
    additionalProperties: false,
  };
}

/** The details have what is injected, so that an approval given for one tenant does not serve for another. */
function planOf(connection: ApiConnection, { call, title, guard }: Prepared, { context }: ToolSetting): Plan {
  const { writes, tier, reason, escalated } = guard;
  const { method, path, params = {}, data } = inject(connection, call, context);
  const headers = injectedInto(connection, context, "header").filter(({ value }) => value !== undefined);
  const details = {
    connection: connection.name,
    method,
    endpoint: path,
    ...(Object.keys(params).length > 0 && { params }),
    ...(data !== undefined && { data }),
    ...(headers.length > 0 && { headers: Object.fromEntries(headers.map(({ field, value }) => [field, value])) }),
  };
  const summary = `${title} on ${connection.name}`;
  return { writes, tier, reason, escalated, summary, details, source: connection.spec.baseUrl };
}
