import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { blobs } from "@/lib/platform/blobs/blobs";
import { topic } from "@/lib/platform/bus";
import { newId } from "@/lib/platform/ids";
import { encrypt } from "@/lib/platform/secrets";
import { loadSettings } from "@/lib/platform/settings";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";
import { startReplica } from "@/testing/replica";
import { hasSeaweed, startS3 } from "@/testing/s3";
import { modelCalls, openTerminal, PATIENCE, sandboxed, statusOf } from "@/testing/sandboxed";
import { serviceOn } from "@/testing/workspace";
import { busPipe } from "./pipe";

const product = await startProduct({ SWITCHBOARD_SECRET: "the secret that these replicas share" });
const workspace = await product.workspace();
const calls = (service, ...made) => modelCalls(product, service, ...made);
const shell = async (service, command) => JSON.parse((await calls(service, ["shell_exec", { command }]))[0]).stdout;
const through = ({ url }, service) => serviceOn(clientFor(url, { "X-API-Key": workspace.key }), service);

function ownDisk() {
  const folder = mkdtempSync(path.join(tmpdir(), "switchboard-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return { SWITCHBOARD_DATA_DIR: folder };
}

test("a replica with another disk works in the very sandbox that runs elsewhere, and never in an empty one", async () => {
  const other = await startReplica({ ...product.env, ...ownDisk(), SWITCHBOARD_ROLE: "web" });
  const service = await sandboxed(workspace);
  const there = through(other, service);
  const large = "é🙂 ".repeat(20_000);
  await shell(service, "echo same > /tmp/mark");

  const [, read] = await calls(
    there,
    ["write_file", { path: "large.txt", content: large }],
    ["read_file", { path: "none" }],
  );
  const terminal = await openTerminal(other.url, workspace.key, service);
  await terminal.run("WORD=$(cat /tmp/mark); echo $WORD-sandbox", "same-sandbox");
  terminal.socket.terminate();
  const again = await openTerminal(product.url, workspace.key, service, `session=${terminal.session}`);
  await again.run("echo $WORD-shell", "same-shell");

  expect(read).toContain("does not exist");
  const client = clientFor(other.url, { "X-API-Key": workspace.key });
  expect((await client.ok("GET", `/configs/${service.id}/workspace/files?path=large.txt`)).content).toBe(large);
  await client.ok("POST", `/configs/${service.id}/workspace/replace`);
  expect((await again.next("ended")).message).toContain("it was replaced");
  expect(await calls(there, ["list_files", {}])).toEqual([expect.stringContaining("Replicas must share")]);
  expect(await shell(service, "ls")).toBe("large.txt\n");
});

test("files outlast a server that is killed, and the next one takes over at once", async () => {
  const doomed = await startReplica(product.env);
  const service = await sandboxed(workspace);
  await shell(through(doomed, service), "echo Kept > kept.txt");

  await doomed.stop("SIGKILL");
  await vi.waitFor(async () => expect(await statusOf(workspace, service)).toBe("idle"), PATIENCE);

  expect(await shell(service, "cat kept.txt")).toBe("Kept\n");
});

test("a line between replicas ends where the bus has lost a piece, rather than skip it", async () => {
  const [where, lineId] = [{ workspaceId: workspace.id }, newId()];
  const host = busPipe(where, lineId, "host");
  const piece = (number, message) => ({
    number,
    text: encrypt(workspace.id, JSON.stringify(message)),
    ends: "message",
  });

  for (const one of [piece(0, "first"), piece(2, "third")]) await topic(`line ${lineId} from caller`).publish(one);

  expect(await Readable.from(host.received).toArray()).toEqual(["first"]);
});

describe.skipIf(!hasSeaweed || lacks("bubblewrap"))("with SeaweedFS as a bucket, and no shared disk", () => {
  let starting;
  afterAll(async () => (await starting)?.stop());

  async function replicaOnBucket() {
    const env = { ...product.env, ...(await (starting ??= startS3())).env };
    loadSettings(env);
    onTestFinished(() => void loadSettings(product.env));
    const disk = ownDisk();
    return { ...(await startReplica({ ...env, ...disk })), disk: disk.SWITCHBOARD_DATA_DIR };
  }

  test(
    "files move whole from a server that stops, and leave the bucket with their service",
    { timeout: 180_000 },
    async () => {
      const first = await replicaOnBucket();
      const service = await sandboxed(workspace);
      const key = `sandboxes/${workspace.id}/${service.id}`;
      const describeAll = "find . -printf '%p %y %l\\n' | sort; find . -type f -executable; cksum big";
      const before = await shell(
        through(first, service),
        `mkdir -p empty "dé ep/${"long".repeat(40)}"; head -c 20000000 /dev/urandom > big; touch run.sh; chmod +x run.sh
       ln -s /usr/bin/env absolute; ln -s ../../gone dangling; ${describeAll}`,
      );

      await first.stop();

      expect(readdirSync(path.join(first.disk, key))).toEqual([]);
      expect(await shell(service, describeAll)).toBe(before);
      await workspace.ok("DELETE", `/services/${service.id}`);
      await vi.waitFor(async () => expect(await blobs().list(key)).toEqual([]), PATIENCE);
    },
  );

  test("after a crash the last snapshot is used, and the audit says so", { timeout: 180_000 }, async () => {
    const doomed = await replicaOnBucket();
    const service = await sandboxed(workspace);
    await shell(through(doomed, service), "echo Saved > saved.txt");
    const written = Date.now();
    await shell(through(doomed, service), "true");
    const savedAt = async () => Date.parse((await workspace.ok("GET", `/configs/${service.id}/workspace`)).snapshot_at);
    await vi.waitFor(async () => expect(await savedAt()).toBeGreaterThan(written), PATIENCE);

    await doomed.stop("SIGKILL");
    await vi.waitFor(async () => expect(await statusOf(workspace, service)).toBe("idle"), PATIENCE);

    expect(await shell(service, "cat saved.txt")).toBe("Saved\n");
    const { data } = await workspace.ok("GET", `/configs/${service.id}/workspace/audit`);
    expect(data).toContainEqual(expect.objectContaining({ action: "restored", author: null }));
    await workspace.ok("POST", `/configs/${service.id}/workspace/replace`, { wipe: true });
    expect(await blobs().list(`sandboxes/${workspace.id}/${service.id}`)).toEqual([]);
  });
});
