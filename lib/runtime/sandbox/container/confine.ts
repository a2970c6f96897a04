import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { promisify } from "node:util";
import { newId } from "@/lib/platform/ids";
import { KIT, type Cell } from "../cell";
import type { Confinement } from "../driver";
import { handOver, SANDBOX_ID, serverIsRoot } from "../files/host-folder";
import { launching, type Launcher } from "../launch";
import { stopFor } from "../limits";
import { openWayOut } from "../network/way-out";
import type { Mount } from "../sandbox";
import { PLAIN_ENV, RUN_START_SCRIPT, START_VARIABLE, startScript } from "../start-script";

const CLI_TIMEOUT_MS = 30_000;
/** What the engine's client needs of the server's environment. None of it enters a container. */
const CLIENT_VARIABLES = /^(PATH|HOME|XDG_\w+|DBUS_SESSION_BUS_ADDRESS|DOCKER_\w+|CONTAINERS?_\w+)$/;

/** Unless they are given, the client fills these from its own settings, passwords and all. */
const CLIENT_PROXIES = ["HTTP", "HTTPS", "FTP", "ALL", "NO"].flatMap((kind) => [
  `${kind}_PROXY`,
  `${kind.toLowerCase()}_proxy`,
]);

/** A container outlives its client. This waits for its pipe from the server to close, however the server ends. */
const REAP =
  'read -r never; left=$("$1" ps --all --quiet --filter "label=$2"); [ -z "$left" ] || "$1" rm --force $left';

export async function confineIn(cli: string, image: string, cell: Cell): Promise<Confinement> {
  await handOver(cell.writable.map(({ source }) => source));
  const id = newId();
  const label = `switchboard.sandbox=${id}`;
  const clientEnv = clientEnvironment();
  const options = { env: clientEnv as NodeJS.ProcessEnv, cwd: "/" };
  const ask = (...args: string[]) => promisify(execFile)(cli, args, { ...options, timeout: CLI_TIMEOUT_MS });

  const wayOut = await openWayOut(cell);
  const networkEnv = wayOut && { ...wayOut.env, NODE_USE_ENV_PROXY: "1" };
  const reaper = spawn("/bin/sh", ["-c", REAP, "sh", cli, label], {
    ...options,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const reaped = once(reaper, "exit").catch(() => {});

  let runs = 0;
  const launcher: Launcher = (lastLine, start, purpose) => {
    const name = `switchboard-${id}-${++runs}`;
    const [shell = "", ...shellArguments] = RUN_START_SCRIPT;
    const script = startScript(
      lastLine,
      { ...start, env: { ...PLAIN_ENV, ...networkEnv, ...start.env } },
      wayOut?.prelude,
    );
    return {
      argv: [
        ...[cli, "run", "--interactive", ...(purpose === "terminal" ? ["--tty"] : [])],
        ...[`--name=${name}`, `--label=${label}`, `--label=switchboard.workspace=${cell.workspaceId}`],
        ...walls(cli, cell),
        `--ulimit=fsize=${start.maxFileBytes}`,
        ...[`--env=${START_VARIABLE}`, `--entrypoint=${shell}`, image, ...shellArguments],
      ],
      env: { ...clientEnv, [START_VARIABLE]: script },
      async afterExit(exitCode) {
        const state = exitCode === 0 ? undefined : ask("container", "inspect", "--format={{.State.OOMKilled}}", name);
        const wasOutOfMemory = (await state?.catch(() => undefined))?.stdout.trim() === "true";
        await ask("rm", "--force", "--volumes", name);
        return wasOutOfMemory ? stopFor("memory", cell.limits) : undefined;
      },
    };
  };

  return {
    ...launching(cell, launcher),
    async close() {
      reaper.stdin.end();
      await Promise.all([reaped, wayOut?.close()]);
    },
  };
}

function walls(cli: string, { limits, writable, readOnly, kit }: Cell): string[] {
  const user = serverIsRoot ? `${SANDBOX_ID}:${SANDBOX_ID}` : `${process.getuid?.()}:${process.getgid?.()}`;
  const isRootlessPodman = !serverIsRoot && path.basename(cli) === "podman";
  return [
    ...["--pull=never", "--init", "--network=none", "--read-only", "--log-driver=none", "--hostname=sandbox"],
    ...["--cap-drop=ALL", "--security-opt=no-new-privileges", `--user=${user}`],
    ...(isRootlessPodman ? ["--userns=keep-id"] : []),
    ...[`--memory=${limits.memoryMb}m`, `--memory-swap=${limits.memoryMb}m`, `--pids-limit=${limits.processes}`],
    ...["--cpu-shares=64", "--oom-score-adj=1000", "--ulimit=core=0"],
    ...CLIENT_PROXIES.map((name) => `--env=${name}=`),
    ...writable.map((mount) => bind(mount)),
    ...[{ source: kit, target: KIT }, ...readOnly].map((mount) => `${bind(mount)},readonly`),
  ];
}

/** The option is a line of CSV, and a path may hold a comma. */
function bind({ source, target }: Mount): string {
  const field = (text: string) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `--mount=type=bind,${field(`source=${source}`)},${field(`target=${target}`)}`;
}

function clientEnvironment(): Record<string, string> {
  const needed = Object.entries(process.env).filter(([name]) => CLIENT_VARIABLES.test(name));
  return Object.fromEntries(needed.map(([name, value = ""]) => [name, value]));
}
