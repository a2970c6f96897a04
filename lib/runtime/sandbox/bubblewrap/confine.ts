import { chmod, mkdir, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { HOME, KIT, writeKitFile, type Cell } from "../cell";
import type { Confinement, Start } from "../driver";
import { handOver, serverIsRoot } from "../files/host-folder";
import { launching, type Launcher } from "../launch";
import { MB } from "../limits";
import { openWayOut } from "../network/way-out";
import type { Limits } from "../sandbox";
import { PLAIN_ENV, RUN_START_SCRIPT, START_VARIABLE, startScript } from "../start-script";
import { leavingRoot } from "./leave-root";
import { meterOf } from "./meter";
import { SYSTEM_PATH, type Programs } from "./programs";
import { seccompFilter } from "./seccomp";
import { OWN_ETC, viewOf } from "./view";

/** Takes the filter and the file for bubblewrap's report, then the command. */
const PREPARE = [
  // The server's terminals are not closed on exec, and are other workspaces'.
  "for fd in /proc/self/fd/*; do fd=${fd##*/}; if ((fd > 2)); then exec {fd}>&-; fi; done",
  // The kernel ends it before the server, and gives it less of a busy processor, also where it shares time by session.
  "echo 1000 2>/dev/null >/proc/self/oom_score_adj",
  "echo 5 2>/dev/null >/proc/self/autogroup",
  'exec nice -n 10 "${@:3}" 3<"$1" 4>"$2"',
].join("\n");

/** Node's pipes are sockets, which a script cannot open as /dev/stdout. */
const THROUGH_REAL_PIPES = 'exec < <(exec cat 2>/dev/null) > >(exec cat) 2> >(exec cat >&2); exec "$@"';

const WALLS = [
  ...["--unshare-user", "--unshare-pid", "--unshare-net", "--unshare-ipc", "--unshare-uts", "--unshare-cgroup-try"],
  ...["--uid", "1000", "--gid", "1000", "--hostname", "sandbox", "--cap-drop", "ALL", "--die-with-parent"],
  ...["--seccomp", "3", "--info-fd", "4"],
];

const PATH = `${KIT}/bin:${SYSTEM_PATH}:${HOME}/.local/bin`;

const inBash = (script: string) => ["bash", "--norc", "-c", script, "bash"];

/** Each run is a bubblewrap of its own over the same folders, so killing one process ends all that it started. */
export async function confineWith(bwrap: string, programs: Programs, cell: Cell): Promise<Confinement> {
  const filter = path.join(cell.scratch, "filter.bpf");
  await writeFile(filter, seccompFilter());
  await fillKit(cell.kit, programs);
  await handOver(cell.writable.map(({ source }) => source));

  const rootsExit = serverIsRoot ? leavingRoot(cell.scratch) : undefined;
  const reach = rootsExit?.reach ?? ((source: string) => source);
  const bubblewrap = [reach(bwrap), ...WALLS, ...viewOf(cell, programs, reach), "--setenv", "PATH", PATH];
  const asAnotherUser = rootsExit?.prefix() ?? [];
  const wayOut = await openWayOut(cell);
  const networkEnv = wayOut && { ...wayOut.env, NODE_OPTIONS: `--import ${KIT}/proxied-fetch.mjs` };

  let runs = 0;
  const launcher: Launcher = (lastLine, start, purpose) => {
    const infoFile = path.join(cell.scratch, `run-${++runs}.json`);
    const env = { ...PLAIN_ENV, SHELL: "/bin/bash", ...networkEnv, ...start.env };
    return {
      argv: [
        ...[...inBash(PREPARE), filter, infoFile],
        ...asAnotherUser,
        ...(purpose === "command" ? inBash(THROUGH_REAL_PIPES) : []),
        ...bubblewrap,
        ...backstops(cell.limits, start),
        ...RUN_START_SCRIPT,
      ],
      env: { PATH: SYSTEM_PATH, [START_VARIABLE]: startScript(lastLine, { ...start, env }, wayOut?.prelude) },
      meter: meterOf(infoFile),
      afterExit: () => rm(infoFile, { force: true }).then(() => undefined),
    };
  };
  return { ...launching(cell, launcher), close: async () => wayOut?.close() };
}

/** What the kernel enforces between two looks of the watch. Runtimes reserve far more memory than they use. */
function backstops({ memoryMb, processes }: Limits, { maxFileBytes }: Start): string[] {
  const data = (memoryMb + 1024) * MB;
  return [
    "prlimit",
    `--data=${data}`,
    `--nproc=${processes + 16}`,
    `--fsize=${maxFileBytes}`,
    "--nofile=1024",
    "--core=0",
  ];
}

async function fillKit(kit: string, { commands }: Programs): Promise<void> {
  await mkdir(path.join(kit, "bin"));
  await chmod(path.join(kit, "bin"), 0o755);
  await Promise.all([
    ...Object.entries(OWN_ETC).map(([name, text]) => writeKitFile(kit, name, text)),
    ...Object.entries(commands).map(([name, line]) => writeKitFile(kit, `bin/${name}`, `#!/bin/sh\n${line}\n`)),
  ]);
}
