import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";

export interface Product {
  url: string;
  setupLink: string;
  stop: () => Promise<void>;
}

/** Settings of the machine that would point a test at real data or a paid model. */
const NOT_INHERITED = /^(OPENAI_|ANTHROPIC_|GOOGLE_|DATABASE_URL$|HOST$|SWITCHBOARD_(?!MODEL_DIR$))/;

/** Starts the built server as a new user would: an empty data folder, and no provider key. */
export async function startProduct(): Promise<Product> {
  const folder = await mkdtemp(path.join(tmpdir(), "switchboard-e2e-"));
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const server = spawn(process.execPath, [path.join(import.meta.dirname, "../../dist/server.js")], {
    env: {
      ...Object.fromEntries(inherited),
      NODE_ENV: "production",
      PORT: "0",
      SWITCHBOARD_DATA_DIR: folder,
      // The stand-in for a model provider listens there.
      SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1",
    },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");

  async function stop(): Promise<void> {
    server.kill("SIGTERM");
    await exited;
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  return new Promise((resolve, reject) => {
    let output = "";
    server.stdout.on("data", (chunk) => {
      output += chunk;
      const url = /Switchboard is ready at (http\S+)\s/.exec(output)?.[1];
      const setupLink = /(http\S+\/setup\?token=\S+)\s/.exec(output)?.[1];
      if (url && setupLink) resolve({ url, setupLink, stop });
    });
    void exited.then(() => reject(new Error(`The server ended before it was ready. It said:\n${output}`)));
  });
}
