import { onTestFinished } from "vitest";
import { productPath } from "@/lib/platform/paths";
import { READY, startProgram, type ChildProgram } from "./process";

type Env = Record<string, string | undefined>;

/** The server in a process of its own, which ends with the test at the latest. */
export function launchServer(env: Env): ChildProgram {
  const server = startProgram([productPath("dist", "test-replica.js")], {
    PORT: "0",
    SWITCHBOARD_CONSOLE: "off",
    ...env,
  });
  onTestFinished(() => server.stop("SIGKILL"));
  return server;
}

export async function startReplica(env: Env): Promise<ChildProgram & { url: string }> {
  const server = launchServer(env);
  return { ...server, url: await server.printed(READY) };
}
