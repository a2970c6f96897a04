// Stands in for the docker command: it takes only options that Docker documents, notes each call in calls.ndjson
// beside its link, and has bubblewrap play the container.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

const FLAG = /** @type {const} */ ({ type: "boolean" });
const VALUE = /** @type {const} */ ({ type: "string" });
const LIST = /** @type {const} */ ({ type: "string", multiple: true });
const OPTIONS = {
  ...{ interactive: FLAG, tty: FLAG, init: FLAG, "read-only": FLAG },
  ...{ name: VALUE, pull: VALUE, network: VALUE, "log-driver": VALUE, hostname: VALUE, entrypoint: VALUE },
  ...{ "cap-drop": VALUE, "security-opt": VALUE, user: VALUE },
  ...{ memory: VALUE, "memory-swap": VALUE, "pids-limit": VALUE, "cpu-shares": VALUE, "oom-score-adj": VALUE },
  ...{ label: LIST, ulimit: LIST, mount: LIST, env: LIST },
};
const IMAGES = ["builder:1"];

const [folder = "", verb, ...args] = process.argv.slice(2);
/** @param {string} name */
const fileOf = (name) => path.join(folder, `${name}.container`);
const operands = args.filter((arg) => !arg.startsWith("-"));
appendFileSync(path.join(folder, "calls.ndjson"), `${JSON.stringify([verb, ...args])}\n`);

function run() {
  const imageAt = args.findIndex((arg) => !arg.startsWith("-"));
  const { values } = parseArgs({ args: args.slice(0, imageAt), options: OPTIONS });
  const { name = "", entrypoint = "", label: labels = [], mount: binds = [], env: variables = [] } = values;
  if (!IMAGES.includes(args[imageAt] ?? "")) {
    console.error(`docker: Error response from daemon: No such image: ${args[imageAt]}`);
    return 125;
  }
  writeFileSync(fileOf(name), labels.join("\n"));

  const system = ["/usr", "/bin", "/lib", "/lib64"].flatMap((one) => ["--ro-bind-try", one, one]);
  const mounts = binds.flatMap((mount) => {
    const { source, target, ...rest } = Object.fromEntries(mount.split(",").map((field) => field.split("=")));
    return ["readonly" in rest ? "--ro-bind" : "--bind", source, target];
  });
  const env = Object.fromEntries(
    ["PATH", ...variables].map((one) => (one.includes("=") ? one.split("=") : [one, process.env[one]])),
  );
  const walls = ["--unshare-pid", "--unshare-net", "--die-with-parent", "--dev", "/dev", "--proc", "/proc"];
  const command = [entrypoint, ...args.slice(imageAt + 1)];
  const options = /** @type {import("node:child_process").SpawnSyncOptions} */ ({ stdio: "inherit", env });
  return spawnSync("bwrap", [...walls, ...system, ...mounts, ...command], options).status ?? 1;
}

if (verb === "run") process.exitCode = run();
if (verb === "container" && args[0] === "inspect") console.log(existsSync(path.join(folder, "out-of-memory")));
if (verb === "rm") for (const name of operands) rmSync(fileOf(name), { force: true });
if (verb === "ps") {
  const label = (operands[0] ?? "").replace(/^label=/, "");
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.container$/.exec(file)?.[1] ?? []);
  console.log(names.filter((name) => readFileSync(fileOf(name), "utf8").includes(label)).join("\n"));
}
