import path from "node:path";
import { z } from "zod";
import type { CodeTool } from "@/lib/agents/code-tools/read";
import { isApi } from "@/lib/agents/connections/connection";
import { REQUEST_TOOL } from "@/lib/agents/connections/tool-names";
import { isRecord } from "@/lib/platform/clean";
import { JsonObject } from "@/lib/platform/schema";
import type { Tool, ToolContext } from "../tools/tool";
import type { Ask } from "./protocol";
import { rootOf, type CodeWorker } from "./workers/worker";

const MOST_ASKS = 200;

const OtherCall = z.object({ tool: z.string(), input: JsonObject });

export interface CodeCall {
  tool: CodeTool;
  params: Record<string, unknown>;
  context: ToolContext;
  isNested: boolean;
  /** Another code tool, as this one calls it. */
  nested(tool: CodeTool): Tool;
}

interface Answerer {
  answer(ask: Ask): Promise<unknown>;
  /** Waits for all that has been asked. */
  settled(): Promise<unknown>;
}

/** The server's side of `ctx`. Every ask becomes a tool call, and so is checked, held back and logged as one. */
export function answererFor(call: CodeCall, worker: CodeWorker): Answerer {
  const answers: Promise<unknown>[] = [];
  return {
    answer(ask) {
      if (answers.length < MOST_ASKS) {
        const answer = ANSWERS[ask.method](ask.input, call, worker);
        answers.push(answer);
        return answer;
      }
      const message = `It made more than ${MOST_ASKS} calls through ctx. Have it ask for more in each.`;
      void worker.stop({ cause: "limit", message });
      return Promise.reject(new Error(message));
    },
    settled: () => Promise.allSettled(answers),
  };
}

type Answer = (input: Record<string, unknown>, call: CodeCall, worker: CodeWorker) => Promise<unknown>;

const ANSWERS: Record<Ask["method"], Answer> = {
  async request({ method = "GET", ...rest }, { context }) {
    if (!context.agent.connections.some(isApi))
      throw new Error("ctx.request needs a connection, and the agent has none.");
    const reply = await context.call(REQUEST_TOOL, { ...rest, method: String(method).toUpperCase() });
    // A write that was held back has no reply, only a note that says so.
    if (!isRecord(reply) || !("status" in reply)) return reply;
    return reply.errors ? { data: reply.data, errors: reply.errors } : reply.data;
  },

  async exec(input, call, worker) {
    if (call.context.agent.manifest.sandbox.shellExec) return call.context.call(execTool(call, worker), input);
    throw new Error('ctx.exec is off. Set "sandbox": {"shellExec": true} in switchboard.json to allow it.');
  },

  async call(given, { context, nested }) {
    const { tool: name, input } = OtherCall.safeParse(given).data ?? {};
    if (!name || !input) throw new Error("ctx.call takes a tool's name, and an object of its arguments.");
    const code = context.agent.code.tools.find((tool) => tool.name === name);
    return context.call(code ? nested(code) : name, input);
  },
};

/** It writes nothing: the sandbox has no network, and goes with all its files. */
function execTool({ tool, context }: CodeCall, worker: CodeWorker): Tool {
  const { maxTimeout } = context.agent.manifest.sandbox;
  return {
    name: "exec",
    kind: "sandbox",
    writes: false,
    // The calling tool's own limit holds too, and a command that runs out of time is a result.
    timeoutMs: 2 * maxTimeout + 10_000,
    parameters: {
      type: "object",
      properties: { command: { type: "string" }, cwd: { type: "string" }, timeout: { type: "number", minimum: 1 } },
      required: ["command"],
      additionalProperties: false,
    },
    async run({ command, cwd = ".", timeout = maxTimeout }, { signal }) {
      const sandbox = await worker.sandboxWith(tool);
      const { stdout, stderr, exitCode, stopped } = await sandbox.exec(String(command), {
        cwd: path.posix.resolve(rootOf(tool), path.posix.dirname(tool.handlerPath), String(cwd)),
        timeoutMs: Math.min(Number(timeout), maxTimeout),
        signal,
      });
      return { stdout, stderr: stopped ? `${stderr}${stopped.message}\n` : stderr, exitCode };
    },
  };
}
