import { BRIEFLY_MS, compileAll, type Compiled } from "@/lib/agents/code-tools/compile";
import type { CodeTool } from "@/lib/agents/code-tools/read";
import { invalidFiles } from "@/lib/agents/files/problems";
import type { Files } from "@/lib/agents/files/schema";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { oneAtATime } from "@/lib/platform/one-at-a-time";
import { thread } from "@/lib/platform/threads";

const TOO_SLOW = "it takes too long to compile. Make it shorter, or less deeply nested.";

const known = new WeakMap<CodeTool, Promise<Record<string, string>>>();
const inTurn = oneAtATime();

/** What a TypeScript tool may import, by path: its scripts, compiled once, and its JSON. */
export function sourcesOf(where: InWorkspace, tool: CodeTool): Promise<Record<string, string>> | undefined {
  if (tool.language === "python") return undefined;
  if (!known.has(tool)) known.set(tool, compile(where, tool.files));
  return known.get(tool);
}

async function compile({ workspaceId }: InWorkspace, files: Files): Promise<Record<string, string>> {
  const brief = compileAll(files, BRIEFLY_MS);
  const { scripts, problems, stuckAt } = brief.stuckAt ? await inTurn(workspaceId, () => inThread(files)) : brief;
  if (stuckAt) problems.push({ file: stuckAt, message: TOO_SLOW });
  if (problems.length > 0) throw invalidFiles(problems);
  return Object.fromEntries([...[...files].filter(([path]) => path.endsWith(".json")), ...scripts]);
}

/** A thread of its own, so that no other workspace waits for it. */
function inThread(files: Files): Promise<Compiled> {
  const compiler = thread<Files, Compiled>("compile");
  return compiler.call(files).finally(compiler.stop);
}
