import type { ToolTestReport } from "@/lib/runtime/tool-tester/schema";
import type { Client } from "./client";
import type { TestService, TestWorkspace } from "./workspace";

export type TestFiles = Record<string, string | object>;

export interface CodeAgent extends TestService {
  /** Calls a tool through the tester, for real unless `test` says otherwise. */
  run(tool: string, input?: object, test?: object, through?: Client): Promise<ToolTestReport>;
  trust(tool: string): Promise<void>;
}

/** The two files of a tool. It is Python if it defines a function as Python does. */
export function codeTool(name: string, handler: string, spec: object = {}): TestFiles {
  const ending = /\bdef \w+\(/.test(handler) ? "py" : "ts";
  return {
    // Long, so that only a test about time meets the limit on a busy machine.
    [`tools/${name}/tool.json`]: { description: `The tool ${name}.`, timeout: 80_000, ...spec },
    [`tools/${name}/handler.${ending}`]: handler,
  };
}

export async function codeAgent(workspace: TestWorkspace, files: TestFiles, manifest?: object): Promise<CodeAgent> {
  const service = await workspace.service({}, manifest);
  const tools = `/agents/${service.agentId}/tools`;
  for (const [path, content] of Object.entries(files)) {
    const { status, body } = await service.save(path, content);
    if (status >= 300) throw new Error(body.error.message);
  }
  return {
    ...service,
    run: (tool, input = {}, test = {}, through = workspace) =>
      through.ok("POST", `${tools}/${tool}/test`, { arguments: input, dry_run: false, ...test }),
    async trust(tool) {
      const { data } = await workspace.ok("GET", "/code/tools?limit=100");
      const isIt = (entry: { agent_id: string; name: string }) =>
        entry.agent_id === service.agentId && entry.name === tool;
      await workspace.ok("PUT", `${tools}/${tool}/trust`, { hash: data.find(isIt).hash });
    },
  };
}
