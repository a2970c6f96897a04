import { execFileSync } from "node:child_process";
import { productPath } from "@/lib/platform/paths";
import { ADMIN_TOKEN } from "@/testing/client";
import { READY, startProgram } from "@/testing/process";
import { startOpenAi, type OpenAiStandIn } from "@/testing/wire/openai";
import { createWorkspace, type TestWorkspace } from "@/testing/workspace";

export interface BenchServer {
  url: string;
  pid: number;
  workspace: TestWorkspace;
  /** A language model that answers at once. */
  model: OpenAiStandIn;
}

export async function onNewServer<Result>(
  dataDir: string,
  use: (server: BenchServer) => Promise<Result>,
  settings: Record<string, string> = {},
): Promise<Result> {
  const model = await startOpenAi();
  const server = startProgram([productPath("dist", "server.js")], {
    PORT: "0",
    OPENAI_BASE_URL: model.url,
    SWITCHBOARD_CONSOLE: "off",
    SWITCHBOARD_DATA_DIR: dataDir,
    SWITCHBOARD_ADMIN_TOKEN: ADMIN_TOKEN,
    SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1",
    SWITCHBOARD_RATE_LIMIT: "1000000",
    ...settings,
  });
  try {
    const url = await server.printed(READY);
    return await use({ url, pid: server.pid, workspace: await createWorkspace(url), model });
  } finally {
    await server.stop();
    await model.close();
  }
}

export function megabytesOf(pid: number): number {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024);
}
