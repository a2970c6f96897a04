import type { SandboxSettings } from "@/lib/agents/files/sandbox-schema";
import { sandboxToolsOf, type SandboxToolName } from "@/lib/agents/files/sandbox-tools";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { oneAtATime } from "@/lib/platform/one-at-a-time";
import { ROOT } from "../../sandbox/sandbox";
import type { Tool, ToolSetting, ToolSource } from "../../tools/tool";
import { askSandbox } from "../hosting/reach";
import type { Place } from "../hosting/setup";
import { listFiles, readFile, replaceInFile, writeFile } from "./file-tools";
import { gitClone, gitCommit, gitDiff, gitPush, gitStatus } from "./git-tools";
import type { Bench, SandboxTool } from "./sandbox-tool";
import { buildSite, shellExec } from "./shell-tools";

/** Beyond a command's own limit: for the sandbox to start, and for the calls before this one. */
const WAIT_MS = 120_000;

const TOOLS: Record<SandboxToolName, SandboxTool> = {
  read_file: readFile,
  write_file: writeFile,
  replace_in_file: replaceInFile,
  list_files: listFiles,
  shell_exec: shellExec,
  build_site: buildSite,
  git_clone: gitClone,
  git_status: gitStatus,
  git_diff: gitDiff,
  git_commit: gitCommit,
  git_push: gitPush,
};

/** Offering them starts nothing. A model that asks for several at once means them in order, so they take turns. */
export const sandboxTools: ToolSource = ({ agent: { manifest } }) => {
  const settings = manifest.sandbox;
  const inTurn = oneAtATime();

  const tools = sandboxToolsOf(manifest).map(({ name, means }): Tool => {
    const { description, properties, required, writes, summary, run } = TOOLS[means];
    return {
      name,
      kind: "sandbox",
      description,
      parameters: { type: "object", properties, required, additionalProperties: false },
      writes,
      guidance: guidanceFor(settings),
      timeoutMs: settings.maxTimeout + WAIT_MS,
      plan: (input) => ({ writes, tier: settings.confirm[means] ?? "allow", summary: summary(input as never) }),
      run: (input, context) =>
        inTurn("calls", async () => {
          const place = await placeOf(context);
          const ask: Bench["ask"] = (operation, given) => askSandbox(place, operation, given, context.signal);
          return run(input as never, { settings, ask });
        }),
    };
  });
  return { tools };
};

/** The tool tester has no service, so it works in the sandbox of the agent's first. */
async function placeOf({ workspaceId, serviceId, agentId }: ToolSetting): Promise<Place> {
  if (serviceId) return { workspaceId, serviceId };
  const query = { where: { agentId }, orderBy: { id: "asc" } } as const;
  const service = await inWorkspace({ workspaceId }, (db) => db.service.findFirst(query));
  if (!service) throw new Error("A sandbox belongs to a service, and this agent has none. Create one for it.");
  return { workspaceId, serviceId: service.id };
}

function guidanceFor({ allowedHosts }: SandboxSettings): string {
  return [
    `You work in a sandbox. Its files are in ${ROOT}, where paths start. They last between conversations, and people may change them too.`,
    "Each command starts afresh: it inherits no folder, variable or running process from the one before.",
    allowedHosts.length > 0 ? `It can reach only these hosts: ${allowedHosts.join(", ")}.` : "It has no network.",
    "Secrets are in its environment, and git uses its token by itself. They show to you as [SECRET]: never write that into a file.",
  ].join("\n");
}
