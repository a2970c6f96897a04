import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { modelFile } from "../download";
import { EMBEDDING_MODEL } from "./status";

const FILES = ["tokenizer_config.json", "tokenizer.json", "onnx/model_quantized.onnx"];
const realFiles = new Map<string, Buffer>();

/** A hub that serves the real model, in whatever way a test says. */
let serve;
const whole = (response, bytes) => response.end(bytes);
const hub = createServer((request, response) => {
  const bytes = realFiles.get(request.url.replace(`/${EMBEDDING_MODEL}/resolve/main/`, ""));
  serve(response, bytes, request.url.endsWith(".onnx"));
});
let folder;

beforeAll(async () => {
  for (const file of FILES) realFiles.set(file, readFileSync(await modelFile(EMBEDDING_MODEL, file)));
  await once(hub.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => void hub.close().closeAllConnections());
beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), "switchboard-models-"))));
afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

/** The modules as a process that has just started sees them. */
async function freshStart() {
  vi.resetModules();
  const { loadSettings } = await import("@/lib/platform/settings");
  loadSettings({ HF_ENDPOINT: `http://127.0.0.1:${hub.address().port}`, SWITCHBOARD_MODEL_DIR: folder });
  return {
    ...(await import("./embed")),
    ...(await import("./status")),
    ...(await import("@/lib/search/search-index")),
  };
}

const weightsOnDisk = () => readdirSync(path.join(folder, EMBEDDING_MODEL, "onnx"));

test("a request waits for the download, whose progress is shown", async () => {
  let finish;
  serve = (response, bytes, isWeights) => {
    if (!isWeights) return whole(response, bytes);
    response.writeHead(200, { "content-length": bytes.length }).write(bytes.subarray(0, bytes.length / 2));
    finish = () => response.end(bytes.subarray(bytes.length / 2));
  };
  const { embed, similarity, embeddingStatus } = await freshStart();
  expect(embeddingStatus().state).toBe("not_loaded");

  const embedding = embed(["a small dog", "a puppy", "quarterly taxes"]);
  await expect
    .poll(embeddingStatus, { timeout: 60_000 })
    .toMatchObject({ state: "downloading", progress: expect.closeTo(0.5) });
  finish();
  const [dog, puppy, taxes] = await embedding;

  expect(embeddingStatus().state).toBe("ready");
  expect(similarity(dog, dog)).toBeCloseTo(1);
  expect(similarity(dog, puppy)).toBeGreaterThan(similarity(dog, taxes) + 0.3);
});

test("without the hub search matches by words, and by meaning once a later try works", async () => {
  serve = (response) => response.writeHead(503).end();
  const { buildIndex, embeddingStatus } = await freshStart();
  const index = buildIndex(["Dogs are welcome.", "Parking is free."], (text) => text);
  const found = async (query) => (await index.search(query, 5)).map((hit) => hit.item);

  expect(await found("where can I park?")).toEqual(["Parking is free."]);
  expect(await found("puppy")).toEqual([]);
  expect(embeddingStatus()).toMatchObject({ state: "unavailable", message: expect.stringContaining("answered 503") });

  serve = whole;
  vi.setSystemTime(Date.now() + 60_000);
  await expect.poll(() => found("puppy"), { timeout: 60_000 }).toEqual(["Dogs are welcome."]);
});

test.each([
  [
    "is cut off",
    (response, bytes) =>
      response.writeHead(200, { "content-length": bytes.length }).write("x", () => response.destroy()),
  ],
  ["is a proxy's login page", (response) => response.end("<html>Sign in</html>")],
])("a download that %s leaves no model behind", async (_how, spoil) => {
  serve = (response, bytes, isWeights) => (isWeights ? spoil : whole)(response, bytes);
  const { embed, embeddingStatus } = await freshStart();

  expect(await embed(["anything"])).toBeNull();
  expect(embeddingStatus().state).toBe("unavailable");
  expect(weightsOnDisk()).toEqual([]);
});

test("a process that exits in the middle of embedding exits cleanly", async () => {
  const script = `import("./lib/models/embeddings/embed.ts").then(async ({ embed }) => {
    console.log((await embed(["warm"])) ? "loaded" : "unavailable");
    embed(Array.from({ length: 500 }, (_, index) => "word ".repeat(200) + index));
    setTimeout(() => process.exit(0), 100);
  })`;

  const { stdout } = await promisify(execFile)(process.execPath, ["--import=tsx", "-e", script]);

  expect(stdout.trim()).toBe("loaded");
});
