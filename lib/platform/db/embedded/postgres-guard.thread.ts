// A process between the server and Postgres. Its input is a pipe from the server: when that closes,
// as it does even after `kill -9`, Postgres is stopped rather than left behind.
import { spawn } from "node:child_process";
import type { Launch } from "./launch";
import { spawnOptions } from "./launch";

const launch = JSON.parse(process.argv[2] ?? "") as Launch;
const postgres = spawn(launch.program, launch.args, spawnOptions(launch, ["ignore", "ignore", "inherit"]));

postgres.on("exit", (code) => process.exit(code ?? 1));
process.stdin.on("close", () => postgres.kill("SIGINT")).resume();
// A service manager signals every process at once, but the server needs its database to finish its turns.
process.on("SIGTERM", () => {});
