import { realpathSync } from "node:fs";
import path from "node:path";
import { startProgram } from "@/testing/process";
import { hasKit, KIT, loadWorkload, type Measure, type Measurement } from "./kit";
import { printTable, type Bar } from "./report";
import { ceilings, mastra, switchboard, type System } from "./systems";

const USERS = 32;
const WARM_UP_SECONDS = 5;
const ALONE_SECONDS = 5;
const LEAST_RATIO = 3;

interface Result {
  name: string;
  loaded: Measurement;
  alone: Measurement;
}

/** The same streamed, stored conversations through each system in turn. */
export async function benchTurns(folder: string, seconds: number): Promise<Bar[]> {
  if (!hasKit()) {
    console.log("Turns: skipped, because the workload and the peers are not in ../shared/bench.\n");
    return [];
  }
  const measure = await loadWorkload();
  const model = startProgram([realpathSync(path.join(KIT, "stand-in-model.mjs"))], {});
  try {
    const modelUrl = await model.printed(/(http\S+)\s/);
    const run = (system: System) => runSystem(system, measure, modelUrl, path.join(folder, system.name), seconds);
    const ours = await run(switchboard);
    const theirs = await run(mastra);
    const results = [ours, theirs];
    for (const system of ceilings) results.push(await run(system));

    const ratio = ({ loaded }: Result) => loaded.turnsPerSecond / theirs.loaded.turnsPerSecond;
    printTable(
      [
        `${USERS} users, ${seconds} s`,
        "Turns a second",
        "× Mastra",
        "First token p50, ms",
        "p99, ms",
        "One user, ms",
        "Failed",
      ],
      results.map((result) => {
        const { turnsPerSecond, firstTokenP50, firstTokenP99 } = result.loaded;
        const cells = [
          turnsPerSecond,
          ratio(result).toFixed(1),
          firstTokenP50,
          firstTokenP99,
          result.alone.firstTokenP50,
        ];
        return [result.name, ...cells, failures(result)];
      }),
    );
    const met = ratio(ours) >= LEAST_RATIO && failures(ours) + failures(theirs) === 0;
    return [{ name: `At least ${LEAST_RATIO}× Mastra's turns a second, with no turn failed`, met }];
  } finally {
    await model.stop();
  }
}

async function runSystem(
  system: System,
  measure: Measure,
  modelUrl: string,
  folder: string,
  seconds: number,
): Promise<Result> {
  console.error(`Measuring ${system.name}…`);
  const { turn, stop } = await system.start(modelUrl, folder);
  try {
    await measure({ turn, users: USERS, seconds: WARM_UP_SECONDS });
    const loaded = await measure({ turn, users: USERS, seconds });
    return { name: system.name, loaded, alone: await measure({ turn, users: 1, seconds: ALONE_SECONDS }) };
  } finally {
    await stop();
  }
}

function failures({ loaded, alone }: Result): number {
  return loaded.failed + alone.failed;
}
