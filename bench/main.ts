import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { benchStart } from "./start";
import { benchTurns } from "./turns";

const { values } = parseArgs({ options: { seconds: { type: "string", default: "20" } } });
const folder = mkdtempSync(path.join(tmpdir(), "switchboard-bench-"));

try {
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  const bars = [...(await benchTurns(folder, Number(values.seconds))), ...(await benchStart(folder))];
  for (const { name, met } of bars) console.log(`${met ? "met   " : "MISSED"} ${name}`);
  process.exitCode = bars.every(({ met }) => met) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
