import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import path from "node:path";
import { freePort, startEmbeddedPostgres } from "@/lib/platform/db/embedded/start";
import { productPath } from "@/lib/platform/paths";
import { loadSettings } from "@/lib/platform/settings";
import { ADMIN_TOKEN } from "@/testing/client";
import { READY, startProgram, type ChildProgram } from "@/testing/process";
import { createWorkspace } from "@/testing/workspace";
import { KIT, type Turn } from "./kit";

export interface System {
  name: string;
  start(modelUrl: string, folder: string): Promise<{ turn: Turn; stop(): Promise<void> }>;
}

/** As `npm start` runs it: console, embedded Postgres, key checks and rate counting all on. */
export const switchboard: System = {
  name: "Switchboard",
  async start(modelUrl, folder) {
    const server = startProgram([productPath("scripts", "start.mjs")], {
      PORT: "0",
      OPENAI_BASE_URL: modelUrl,
      SWITCHBOARD_DATA_DIR: folder,
      SWITCHBOARD_ADMIN_TOKEN: ADMIN_TOKEN,
      SWITCHBOARD_RATE_LIMIT: "1000000",
    });
    const url = await server.printed(READY);
    const workspace = await createWorkspace(url);
    const service = await workspace.service({ system_prompt: "You are a front desk assistant." });
    const target = {
      port: Number(new URL(url).port),
      path: `/api/v1/chat/${service.id}`,
      headers: { "x-api-key": workspace.key },
    };

    const turn: Turn = (_conversation, message, previous) => {
      const conversation_id = previous && /"conversation_id":"([^"]+)"/.exec(previous)?.[1];
      return { ...target, body: { message, conversation_id, stream: true } };
    };
    return { turn, stop: () => server.stop() };
  },
};

/** On a Postgres of its own, of the same build and settings as ours. */
export const mastra: System = {
  name: "Mastra on Postgres",
  async start(modelUrl, folder) {
    loadSettings({ SWITCHBOARD_DATA_DIR: folder });
    const postgres = await startEmbeddedPostgres();
    const { port, peer } = await startPeer("mastra.mjs", { OPENAI_BASE_URL: modelUrl, DATABASE_URL: postgres.url });
    const turn: Turn = ({ id }, message) => ({
      port,
      path: "/api/agents/desk/stream",
      body: { messages: message, memory: { thread: id, resource: id } },
    });
    return { turn, stop: () => peer.stop().then(postgres.stop) };
  },
};

export const ceilings = [bare("streamText, no auth or storage", "/sdk"), bare("The provider call alone", "/model")];

function bare(name: string, route: string): System {
  return {
    name,
    async start(modelUrl) {
      const { port, peer } = await startPeer("bare.mjs", { OPENAI_BASE_URL: modelUrl });
      return { turn: ({ id }, message) => ({ port, path: route, body: { id, message } }), stop: () => peer.stop() };
    },
  };
}

async function startPeer(script: string, env: Record<string, string>): Promise<{ port: number; peer: ChildProgram }> {
  // A script finds its packages from where it lies.
  const copy = productPath("bench", "peers", "generated", script);
  mkdirSync(path.dirname(copy), { recursive: true });
  copyFileSync(path.join(KIT, "peers", script), copy);

  const port = await freePort();
  const peer = startProgram([copy], { ...env, PORT: String(port) }, nodeForPeers());
  await peer.printed(/ready/);
  return { port, peer };
}

/** Mastra needs Node 22. */
function nodeForPeers(): string {
  if (Number.parseInt(process.versions.node) >= 22) return process.execPath;
  const packaged = productPath(
    "bench",
    "peers",
    "node_modules",
    `node-${process.platform}-${process.arch}`,
    "bin",
    "node",
  );
  if (!existsSync(packaged)) throw new Error("The peers need Node 22. Run the benchmark with it.");
  return packaged;
}
