import type { Reply } from "./client";
import type { TestService, TestWorkspace } from "./workspace";

export interface AgentWithFiles extends TestService {
  /** The tester's report of a real, approved call. `options` go into its request. */
  call(tool: string, input?: object, options?: object): Promise<Reply["body"]>;
}

export async function agentWithFiles(
  workspace: TestWorkspace,
  files: Record<string, string>,
  manifest?: object,
): Promise<AgentWithFiles> {
  const service = await workspace.service({}, manifest);
  for (const [path, content] of Object.entries(files)) {
    await workspace.ok("PUT", `/agents/${service.agentId}/files/${path}`, { content });
  }
  return {
    ...service,
    call(tool, input = {}, options = {}) {
      const body = { arguments: input, dry_run: false, approved: true, ...options };
      return workspace.ok("POST", `/agents/${service.agentId}/tools/${tool}/test`, body);
    },
  };
}

/** A file with these settings as its front matter. JSON is YAML too. */
export function withFrontMatter(settings: object, body: string): string {
  return `---\n${JSON.stringify({ description: "For a test.", ...settings })}\n---\n${body}`;
}
