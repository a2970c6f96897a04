// Next reloads pages by itself. This rebuilds and restarts the server whenever lib/ or prisma/ changes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import path from "node:path";
import { isSource } from "./steps/build.mjs";
import { install } from "./steps/install.mjs";
import { ROOT } from "./steps/project.mjs";

const SETTLE_MS = 150;

/** @type {import("node:child_process").ChildProcess | undefined} */
let server;
let restarts = Promise.resolve();
/** @type {NodeJS.Timeout | undefined} */
let settling;

async function stopServer() {
  if (server?.kill()) await once(server, "exit");
}

async function restart() {
  rmSync(path.join(ROOT, "dist/.built"), { force: true });
  const { status } = spawnSync(process.execPath, ["scripts/generate.mjs"], { cwd: ROOT, stdio: "inherit" });
  if (status !== 0) return console.error("The server did not build. Mend the fault above, and it tries again.");

  await stopServer();
  server = spawn(process.execPath, ["--enable-source-maps", "dist/server.js"], {
    cwd: ROOT,
    stdio: "inherit",
    env: { ...process.env, NODE_ENV: "development", NEXT_DIST_DIR: ".next-dev" },
  });
}

await install();
await restart();

// Node's own watcher loses a file that an editor saves by replacing it.
const { watch } = await import("chokidar");
watch(["lib", "prisma"], { cwd: ROOT, ignoreInitial: true }).on("all", (_change, file) => {
  if (!isSource(file)) return;
  clearTimeout(settling);
  settling = setTimeout(() => (restarts = restarts.then(restart)), SETTLE_MS);
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stopServer().then(() => process.exit(0)));
