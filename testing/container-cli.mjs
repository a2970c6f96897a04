// Stands in for the docker command: it takes only options that Docker documents, notes each call in calls.ndjson
// beside its link, and has bubblewrap play the container.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

const FLAGS = ["interactive", "tty", "init", "read-only"];
const VALUES = ["name", "pull", "network", "log-driver", "hostname", "cap-drop", "security-opt", "user", "entrypoint"];
const LIMITS = ["memory", "memory-swap", "pids-limit", "cpu-shares", "oom-score-adj"];
const LISTS = ["label", "ulimit", "mount", "env"];
const IMAGES = ["builder:1"];

const [folder, verb, ...args] = process.argv.slice(2);
const fileOf = (name) => path.join(folder, `${name}.container`);
const operands = args.filter((arg) => !arg.startsWith("-"));
appendFileSync(path.join(folder, "calls.ndjson"), `${JSON.stringify([verb, ...args])}\n`);

function run() {
  const imageAt = args.findIndex((arg) => !arg.startsWith("-"));
  const options = Object.fromEntries([
    ...FLAGS.map((name) => [name, { type: "boolean" }]),
    ...[...VALUES, ...LIMITS].map((name) => [name, { type: "string" }]),
    ...LISTS.map((name) => [name, { type: "string", multiple: true }]),
  ]);
  const { values } = parseArgs({ args: args.slice(0, imageAt), options });
  if (!IMAGES.includes(args[imageAt])) {
    console.error(`docker: Error response from daemon: No such image: ${args[imageAt]}`);
    return 125;
  }
  writeFileSync(fileOf(values.name), values.label.join("\n"));

  const system = ["/usr", "/bin", "/lib", "/lib64"].flatMap((one) => ["--ro-bind-try", one, one]);
  const mounts = values.mount.flatMap((mount) => {
    const { source, target, ...rest } = Object.fromEntries(mount.split(",").map((field) => field.split("=")));
    return ["readonly" in rest ? "--ro-bind" : "--bind", source, target];
  });
  const env = Object.fromEntries(
    ["PATH", ...values.env].map((one) => (one.includes("=") ? one.split("=") : [one, process.env[one]])),
  );
  const walls = ["--unshare-pid", "--unshare-net", "--die-with-parent", "--dev", "/dev", "--proc", "/proc"];
  const command = [values.entrypoint, ...args.slice(imageAt + 1)];
  return spawnSync("bwrap", [...walls, ...system, ...mounts, ...command], { stdio: "inherit", env }).status;
}

if (verb === "run") process.exitCode = run();
if (verb === "container" && args[0] === "inspect") console.log(existsSync(path.join(folder, "out-of-memory")));
if (verb === "rm") for (const name of operands) rmSync(fileOf(name), { force: true });
if (verb === "ps") {
  const label = operands[0].replace(/^label=/, "");
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.container$/.exec(file)?.[1] ?? []);
  console.log(names.filter((name) => readFileSync(fileOf(name), "utf8").includes(label)).join("\n"));
}
