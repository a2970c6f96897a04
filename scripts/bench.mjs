import path from "node:path";
import "./build.mjs";
import { npm } from "./steps/install.mjs";
import { ROOT, run } from "./steps/project.mjs";
import { unlessFresh } from "./steps/stamp.mjs";

await unlessFresh("bench/peers/node_modules/.installed", ["bench/peers/package-lock.json"], () => {
  console.log("Installing the peers' packages…");
  npm(["ci", "--loglevel=error"], { cwd: path.join(ROOT, "bench/peers") });
});

const { bundle } = await import("./steps/bundle.mjs");
await bundle({ bench: "bench/main.ts" });
run(process.execPath, ["dist/bench.js", ...process.argv.slice(2)]);
