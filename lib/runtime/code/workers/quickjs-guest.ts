import { Worker } from "node:worker_threads";
import { codeOf } from "@/lib/platform/errors";
import { threadFile } from "@/lib/platform/threads";
import { guestFiles, type Ending, type Guest, type GuestListener, type Recipe } from "./guest";

export interface QuickJsSetup {
  files: Map<string, string>;
  memoryMb: number;
}

/** QuickJS as WebAssembly, in a thread that can be ended whatever it is doing. */
export async function startQuickJsGuest({ memoryMb }: Recipe, { onLine, onEnd }: GuestListener): Promise<Guest> {
  const thread = new Worker(threadFile("quickjs"), {
    workerData: { files: await guestFiles("typescript"), memoryMb } satisfies QuickJsSetup,
    env: {},
    resourceLimits: { maxOldGenerationSizeMb: 128, stackSizeMb: 16 },
  });
  thread.on("message", (message: string | Ending) => (typeof message === "string" ? onLine(message) : onEnd(message)));
  thread.on("error", (error) => {
    onEnd(
      codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? { cause: "memory" } : { cause: "crash", detail: error.message },
    );
  });
  thread.on("exit", () => onEnd({ cause: "stopped" }));

  return {
    send: (line) => thread.postMessage(line),
    stop: async () => void (await thread.terminate()),
  };
}
