import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StartupError } from "../../errors";
import { generatedSecret } from "../../secrets";
import { settings } from "../../settings";
import { threadFile } from "../../threads";
import { postgresBinaries } from "./binaries";
import { seenFromPostgres, spawnOptions, UNPRIVILEGED_ID, type Launch } from "./launch";

const USER = "switchboard";
const PREDECESSOR_WAIT_MS = 8_000;
const STILL_TAKEN = /lock file .* already exists|pre-existing shared memory block|could not bind/;

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

type Place = Pick<Launch, "folder" | "asRoot"> & { binaries: string };

/** Starts a real Postgres in the data directory, on a free loopback port, with a generated password. */
export async function startEmbeddedPostgres(): Promise<EmbeddedPostgres> {
  const dataDir = settings().SWITCHBOARD_DATA_DIR;
  const asRoot = process.getuid?.() === 0;
  const place = { folder: path.join(dataDir, "postgres"), asRoot, binaries: postgresBinaries(asRoot) };
  const password = generatedSecret("postgres-password");
  if (!existsSync(path.join(place.folder, "data"))) createCluster(place, password);

  // After a crash the last Postgres may still be shutting down.
  const deadline = Date.now() + PREDECESSOR_WAIT_MS;
  for (;;) {
    const port = await freePort();
    const started = await runPostgres(place, port);
    if ("stop" in started) return { url: `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`, ...started };
    if (!STILL_TAKEN.test(started.log)) throw new StartupError(`The embedded Postgres did not start:\n${started.log}`);
    if (Date.now() > deadline) {
      throw new StartupError(`Another Switchboard is using ${dataDir}. Stop it, or set another SWITCHBOARD_DATA_DIR.`);
    }
    await sleep(200);
  }
}

/** Made under another name and then renamed, so that an interrupted first start leaves no half database. */
function createCluster({ folder, asRoot, binaries }: Place, password: string): void {
  const draft = path.join(folder, "draft");
  const passwordFile = path.join(folder, "password");
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(passwordFile, password, { mode: 0o600 });
  if (asRoot) for (const owned of [folder, passwordFile]) chownSync(owned, UNPRIVILEGED_ID, UNPRIVILEGED_ID);

  const seen = seenFromPostgres(folder, asRoot);
  const args = [
    ...["--pgdata", path.join(seen, "draft"), "--pwfile", path.join(seen, "password")],
    ...["--username", USER, "--auth", "scram-sha-256"],
    ...["--encoding", "UTF8", "--locale", "C", "--locale-provider", "builtin", "--builtin-locale", "C.UTF-8"],
  ];
  const launch = { program: path.join(binaries, "initdb"), args, folder, asRoot };
  const result = spawnSync(launch.program, args, spawnOptions(launch, ["ignore", "ignore", "pipe"]));
  rmSync(passwordFile);
  if (result.status !== 0) {
    throw new StartupError(`Cannot create the database in ${folder}: ${result.error?.message ?? result.stderr}`);
  }
  renameSync(draft, path.join(folder, "data"));
}

function runPostgres(place: Place, port: number): Promise<{ stop(): Promise<void> } | { log: string }> {
  const args = ["-p", String(port), "-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories="];
  const launch: Launch = { ...place, program: path.join(place.binaries, "postgres"), args };
  // Detached, so that Ctrl-C reaches the server alone and it can finish its turns first.
  const guard = spawn(process.execPath, [threadFile("postgres-guard"), JSON.stringify(launch)], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "pipe"],
  });
  const closed = once(guard, "close");
  const stop = async () => {
    guard.stdin.destroy();
    await closed;
  };

  return new Promise((resolve) => {
    let log = "";
    guard.stderr.on("data", (text: Buffer) => {
      log = (log + text.toString()).slice(-4000);
      if (log.includes("ready to accept connections")) resolve({ stop });
    });
    void closed.then(() => resolve({ log }));
  });
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
