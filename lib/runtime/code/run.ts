import type { CodeTool } from "@/lib/agents/code-tools/read";
import { isRecord, sortedJson } from "@/lib/platform/clean";
import { packagesFor } from "../dependencies/installed";
import { limitsFor } from "../sandbox/limits";
import type { ToolContext } from "../tools/tool";
import { answererFor, type CodeCall } from "./answers";
import { sourcesOf } from "./compile/sources";
import { enginesInForce } from "./engines";
import { checkDependencies, explainFailure } from "./explain";
import { codePool } from "./pool/code-pool";
import { sharedPoolFor } from "./trust/shared-pool";
import type { Recipe } from "./workers/guest";
import { CodeWorker, type Call, type Outcome } from "./workers/worker";

const MOST_LOG_LINES = 200;
const MOST_LOG_CHARACTERS = 64_000;

export async function runCodeTool(call: CodeCall): Promise<unknown> {
  const { tool, context } = call;
  const { language } = tool;
  const { memoryMb } = limitsFor({ memoryMb: tool.memory });
  const engine = (await enginesInForce())[language];
  if (!engine.available) throw new Error(`${tool.name} is written in Python, which cannot run here. ${engine.detail}`);

  const [packages, sharedPool, env, sources] = await Promise.all([
    packagesFor(context, language),
    sharedPoolFor(context, tool),
    secretsFor(tool, context),
    sourcesOf(context, tool),
  ]);
  checkDependencies(tool, packages);

  const recipe = {
    workspaceId: context.workspaceId,
    language,
    engine: engine.kind,
    memoryMb,
    packages: packages.installed,
  };
  const outcome = await runOnWorker(call, recipe, sharedPool, { env, sources });
  if (outcome.type !== "done") throw new Error(explainFailure({ ...tool, memory: memoryMb }, outcome, packages));
  return partAt(tool.responseShaping?.path, outcome.result);
}

async function runOnWorker(
  call: CodeCall,
  recipe: Recipe,
  sharedPool: string | undefined,
  given: Pick<Call, "env" | "sources">,
): Promise<Outcome> {
  const { tool, params, context, isNested } = call;
  const { workspaceId, agentId, scopeId, timeZone, isDryRun, signal } = context;
  const facts = { agentId, scopeId, context: context.context, timeZone, isDryRun };
  const isShared = sharedPool !== undefined;
  const owner = sharedPool ?? sortedJson([tool.hash, facts]);
  const start = () => new CodeWorker(recipe);
  const want = { workspaceId, make: JSON.stringify(recipe), owner, isShared, isNested, start };

  const { worker, release } = await codePool.acquire(want, signal);
  const stop = () => void worker.stop();
  signal.addEventListener("abort", stop);
  if (signal.aborted) stop();

  const { answer, settled } = answererFor(call, worker);
  const log = logFor(context);
  const outcome = await worker.run({ ...given, tool, params, facts, keepsState: isShared, answer, log });
  // A request that the handler forgot to await still belongs to this call.
  await settled();
  signal.removeEventListener("abort", stop);

  const isClean = outcome.type === "done" && !outcome.hasLeftovers;
  release(worker.isAlive && (isShared || isClean));
  return outcome;
}

async function secretsFor({ env }: CodeTool, { resolve }: ToolContext): Promise<Record<string, string>> {
  const read = async (name: string) => [name, await resolve(`env:${name}`)] as const;
  return Object.fromEntries(await Promise.all(env.map(read)));
}

/** Lines are kept whole or not at all, since half a secret would not be recognised and taken out. */
function logFor(context: ToolContext): (text: string) => void {
  let lines = 0;
  let characters = 0;
  const hasRoom = () => lines <= MOST_LOG_LINES && characters <= MOST_LOG_CHARACTERS;
  return (text) => {
    if (!hasRoom()) return;
    lines++;
    characters += text.length;
    context.log(hasRoom() ? text : "[The rest of the log was left out]");
  };
}

function partAt(path: string | undefined, result: unknown): unknown {
  const step = (value: unknown, key: string) =>
    isRecord(value) || Array.isArray(value) ? Reflect.get(value, key) : undefined;
  return path ? path.split(".").reduce(step, result) : result;
}
