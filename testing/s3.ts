import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { AwsClient } from "aws4fetch";
import { vi } from "vitest";

const KEYS = { accessKeyId: "switchboard", secretAccessKey: "a-secret-for-tests" };
const PARTS = ["s3", "master", "volume", "filer"];
const PORT_FLAGS = PARTS.flatMap((part) => [`-${part}.port`, `-${part}.port.grpc`]);

/** Where .ci/run has installed SeaweedFS, its absence fails the tests rather than skips them. */
export const hasSeaweed = Boolean(process.env.REQUIRE_SEAWEEDFS) || !spawnSync("weed", ["version"]).error;

export interface S3Server {
  /** The settings that point the product at its one bucket. */
  env: Record<string, string>;
  stop(): Promise<void>;
}

/** A real S3 server, SeaweedFS, on loopback alone. It checks signatures. */
export async function startS3(): Promise<S3Server> {
  const folder = mkdtempSync(path.join(tmpdir(), "switchboard-s3-"));
  const credentials = [{ accessKey: KEYS.accessKeyId, secretKey: KEYS.secretAccessKey }];
  const identities = [{ name: "tests", credentials, actions: ["Admin", "Read", "Write", "List"] }];
  writeFileSync(path.join(folder, "s3.json"), JSON.stringify({ identities }));

  const ports = await freePorts(PORT_FLAGS.length);
  const flags = [
    ...["-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false", "-master.raftHashicorp"],
    ...["-dir=.", "-master.volumeSizeLimitMB=64", "-volume.max=16", "-volume.minFreeSpace=0"],
    ...["-s3", "-s3.config=s3.json", "-s3.port.iceberg=0", "-s3.localSocket=s3.sock", "-filer.localSocket=filer.sock"],
    ...PORT_FLAGS.map((flag, index) => `${flag}=${ports[index]}`),
  ];
  const server = spawn("weed", ["server", ...flags], { cwd: folder, stdio: "ignore" });
  const closed = once(server, "close");
  async function stop(): Promise<void> {
    server.kill("SIGKILL");
    await closed;
    rmSync(folder, { recursive: true, force: true });
    PARTS.forEach((part, index) => rmSync(`/tmp/seaweedfs-${part}-grpc-${ports[2 * index + 1]}.sock`, { force: true }));
  }

  const url = `http://127.0.0.1:${ports[0]}/recordings`;
  await makeBucket(url).catch((error) => stop().then(() => Promise.reject(error)));
  const env = {
    SWITCHBOARD_S3_URL: url,
    SWITCHBOARD_S3_ACCESS_KEY_ID: KEYS.accessKeyId,
    SWITCHBOARD_S3_SECRET_ACCESS_KEY: KEYS.secretAccessKey,
  };
  return { env, stop };
}

/** A new server takes one object at once, and stalls on the second for up to 15 s. After that it is ready. */
function makeBucket(url: string): Promise<void> {
  const client = new AwsClient({ ...KEYS, service: "s3", retries: 0 });
  async function attempt(): Promise<void> {
    await client.fetch(url, { method: "PUT" });
    for (const key of ["first", "second"]) {
      const { ok, status } = await client.fetch(`${url}/${key}`, { method: "PUT", body: key });
      if (!ok) throw new Error(`SeaweedFS answered ${status}.`);
    }
  }
  return vi.waitFor(attempt, { timeout: 90_000, interval: 250 });
}

export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
