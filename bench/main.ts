import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { benchBehaviors } from "./behaviors";
import type { Bar } from "./report";
import { benchSafety } from "./safety";
import { benchSpeech } from "./speech";
import { benchStart } from "./start";
import { benchTools } from "./tools";
import { benchTurns } from "./turns";
import { benchVoice } from "./voice/voice";

const { values } = parseArgs({ options: { seconds: { type: "string", default: "20" }, only: { type: "string" } } });
const folder = mkdtempSync(path.join(tmpdir(), "switchboard-bench-"));
const sections = {
  turns: () => benchTurns(folder, Number(values.seconds)),
  start: () => benchStart(folder),
  tools: () => benchTools(folder),
  behaviors: () => benchBehaviors(folder),
  safety: () => benchSafety(folder),
  speech: () => benchSpeech(folder),
  voice: () => benchVoice(folder),
};

try {
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  const chosen = Object.entries(sections).filter(([name]) => name === (values.only ?? name));
  if (chosen.length === 0) throw new Error(`--only takes one of: ${Object.keys(sections).join(", ")}.`);
  const bars: Bar[] = [];
  for (const [, measure] of chosen) bars.push(...(await measure()));
  for (const { name, met } of bars) console.log(`${met ? "met   " : "MISSED"} ${name}`);
  process.exitCode = bars.every(({ met }) => met) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
