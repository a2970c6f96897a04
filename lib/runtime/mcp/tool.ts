import type { CallToolResult, Tool as ServerTool } from "@modelcontextprotocol/sdk/types.js";
import type { McpConnection } from "@/lib/agents/connections/connection";
import { Refusal } from "@/lib/platform/errors";
import { guardNamedCall, namedOperation, type NamedGuard } from "../connections/access/named-call";
import type { Operation } from "../connections/access/operation";
import { rulesNamed } from "../connections/access/rules";
import { verdictOn } from "../connections/access/tier";
import { findingOf } from "../connections/health/classify";
import { injectedInto, injectIntoData } from "../connections/inject";
import type { Tool, ToolContext, ToolSetting } from "../tools/tool";
import { resultOf } from "./content";
import { NotTaken } from "./destination";
import { wholeWordsOf } from "./guidance";
import { withSession } from "./reach";

type Input = Record<string, unknown>;

const LONGEST_DESCRIPTION = 4000;

/** Not one that the spec leaves out, that is never allowed, or that runs only as a task, which a turn cannot wait for. */
export function isOffered(connection: McpConnection, tool: ServerTool): boolean {
  if (connection.spec.tools?.includes(tool.name) === false || tool.execution?.taskSupport === "required") return false;
  return verdictOn(connection.access, operationOf(connection, tool)).tier !== "never";
}

export function toolOf(connection: McpConnection, tool: ServerTool, name: string): Tool {
  const { writes } = operationOf(connection, tool);
  const guardOf = (input: Input, setting: ToolSetting) =>
    guardNamedCall(connection, { name: tool.name, input, writes }, setting);
  const withInjected = (input: Input, { context }: ToolSetting) => injectIntoData(connection, input, context) as Input;

  return {
    name,
    kind: "mcp",
    description: wholeWordsOf(tool.description ?? tool.title ?? "", LONGEST_DESCRIPTION),
    parameters: parametersOf(connection, tool),
    writes,
    timeoutMs: connection.spec.timeoutMs,
    async plan(input, setting) {
      const { tier, reason, escalated } = await guardOf(input, setting);
      const details = { ...withInjected(input, setting), ...tenancyOf(connection, setting) };
      return { writes, tier, reason, escalated, summary: `${tool.name} on ${connection.name}`, details };
    },
    async run(input, context) {
      const guard = await guardOf(input, context);
      const call = { name: tool.name, input: withInjected(input, context) };
      return shown(await answerTo(call, connection, guard, context), guard, context);
    },
  };
}

/** A server can claim anything of its tools, and a dry run relies on the claim. */
function operationOf({ spec, access }: McpConnection, { name, annotations }: ServerTool): Operation {
  const writes = !(spec.trust && annotations?.readOnlyHint === true);
  return namedOperation(access, rulesNamed(access, "*", name), { name, input: {}, writes });
}

/** Without what is injected, which is not the model's to give. */
function parametersOf({ spec }: McpConnection, { inputSchema }: ServerTool): Tool["parameters"] {
  const injected = Object.values(spec.contextInjection).flatMap((rule) => (rule.in === "body" ? rule.field : []));
  const properties = Object.entries(inputSchema.properties ?? {}).filter(([field]) => !injected.includes(field));
  const required = inputSchema.required?.filter((field) => !injected.includes(field));
  const rest = Object.entries(inputSchema).filter(([key]) => key !== "$schema");
  return { ...Object.fromEntries(rest), properties: Object.fromEntries(properties), ...(required && { required }) };
}

/** What is injected outside the arguments, so that an approval given for one tenant does not serve for another. */
function tenancyOf(connection: McpConnection, { context }: ToolSetting): Input {
  const injected = injectedInto(connection, context, "header", "query", "path").filter(
    ({ value }) => value !== undefined,
  );
  return injected.length > 0
    ? { "on behalf of": Object.fromEntries(injected.map(({ key, value }) => [key, value])) }
    : {};
}

async function answerTo(
  { name, input }: { name: string; input: Input },
  connection: McpConnection,
  { writes }: NamedGuard,
  context: ToolContext,
): Promise<CallToolResult> {
  const { signal } = context;
  let wasSent = false;
  try {
    return await withSession({ connection, setting: context, signal }, { insist: true }, (session) => {
      wasSent = true;
      return session.call(name, input, signal);
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const doubt = writes && wasSent && !(error instanceof NotTaken) ? " It may or may not have taken effect." : "";
    throw new Error(`${name} on ${connection.name} gave no result. ${findingOf(error).message}${doubt}`, {
      cause: error,
    });
  }
}

async function shown(answer: CallToolResult, guard: NamedGuard, context: ToolContext): Promise<unknown> {
  const notes = new Set<string>();
  const data = await resultOf(answer, async (value, isAnswer) => {
    const { data: allowed, note } = await guard.show(value, context, { isError: answer.isError || !isAnswer });
    if (note) notes.add(note);
    return allowed;
  });
  const result = notes.size > 0 ? { data, note: [...notes].join(" ") } : data;
  if (answer.isError) throw new Error(typeof result === "string" ? result : JSON.stringify(result));
  return result;
}
