import path from "node:path";
import type { CodeStatus } from "@/lib/runtime/code/schema";
import { codeAgent, codeTool, type CodeAgent } from "@/testing/code-tools";
import { median, percentile, printTable, type Bar } from "./report";
import { onNewServer, type BenchServer } from "./server";

/** Enough for the pool to recycle a worker three times. */
const TURNS = 300;
const WARM_UP_TURNS = 20;
const MOST_ADDED_MS = 20;
/** A built-in tool that does nothing, so that what is left of a turn is the code tool's own. */
const BASELINE = "echo";

const HANDLERS = {
  typescript: "export default ({ text }: { text: string }) => ({ text });",
  python: 'def handler(params, ctx):\n    return {"text": params["text"]}',
};

interface Result {
  name: string;
  firstMs: number;
  baselineMs: number;
  addedMs: number[];
}

/** What a code tool adds to a whole turn, over a built-in tool in the turn just before. */
export async function benchTools(folder: string): Promise<Bar[]> {
  const measureUnder = (env: Record<string, string>) => onNewServer(path.join(folder, "tools"), measureAll, env);
  const all = [...(await measureUnder({})), ...(await measureUnder({ SWITCHBOARD_SANDBOX: "emulated" }))];
  // Without bubblewrap, both servers ran the same.
  const results = [...new Map(all.map((result) => [result.name, result])).values()];

  printTable(
    [`${TURNS} turns`, "With a built-in tool, ms", "Code adds p50, ms", "p95, ms", "p99, ms", "First call, ms"],
    results.map(({ name, baselineMs, addedMs, firstMs }) => {
      const added = [50, 95, 99].map((rank) => percentile(addedMs, rank));
      return [name, ...[baselineMs, ...added].map((ms) => ms.toFixed(1)), Math.round(firstMs)];
    }),
  );
  const met = results.every(({ addedMs }) => median(addedMs) < MOST_ADDED_MS);
  return [{ name: `A warm code tool adds under ${MOST_ADDED_MS} ms to a turn, at the median`, met }];
}

async function measureAll(server: BenchServer): Promise<Result[]> {
  const { languages }: CodeStatus = await server.workspace.ok("GET", "/code");
  const results: Result[] = [];
  for (const language of ["typescript", "python"] as const) {
    if (!languages[language].available) continue;
    const agent = await codeAgent(server.workspace, codeTool("code", HANDLERS[language]), { tools: [BASELINE] });
    const name = languages[language].detail.split(",")[0];
    results.push({ name: `${language}, ${name}`, ...(await measure(server, agent)) });
  }
  return results;
}

async function measure(server: BenchServer, agent: CodeAgent): Promise<Omit<Result, "name">> {
  await timeTurn(server, agent, BASELINE);
  const firstMs = await timeTurn(server, agent, "code");
  const pairs: { baseline: number; code: number }[] = [];
  for (let turn = 0; turn < WARM_UP_TURNS + TURNS; turn++) {
    pairs.push({ baseline: await timeTurn(server, agent, BASELINE), code: await timeTurn(server, agent, "code") });
  }
  const warm = pairs.slice(WARM_UP_TURNS);
  return {
    firstMs,
    baselineMs: median(warm.map(({ baseline }) => baseline)),
    addedMs: warm.map(({ baseline, code }) => code - baseline),
  };
}

async function timeTurn({ model }: BenchServer, agent: CodeAgent, name: string): Promise<number> {
  const text = `Said at ${performance.now()}`;
  model.reset();
  model.reply(() => (model.requests.length === 1 ? { toolCalls: [{ name, arguments: { text } }] } : {}));
  const started = performance.now();
  await agent.chat("Go");
  const ms = performance.now() - started;

  const result = model.requests.at(-1)?.body.messages.at(-1);
  if (result?.role !== "tool" || !String(result.content).includes(text)) {
    throw new Error(`${name} did not give its text back: ${JSON.stringify(result)}`);
  }
  return ms;
}
