import type { InWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { oneAtATime } from "@/lib/platform/one-at-a-time";
import { thread } from "@/lib/platform/threads";
import type { Tasks } from "./tasks";

const PATIENCE_MS = 90_000;
/** Long enough for the import that follows a preview. */
const IDLE_MS = 30_000;

const worker = thread<{ task: keyof Tasks; input: unknown }, unknown>("api-document");
const inTurn = oneAtATime();
let timer: NodeJS.Timeout | undefined;

/**
 * Works on a document off the event loop, and on one at a time, since each may take much memory.
 * A workspace has one place in the line, so another's document waits for one of its own and not for all.
 */
export function runTask<Task extends keyof Tasks>(
  { workspaceId }: InWorkspace,
  task: Task,
  input: Parameters<Tasks[Task]>[0],
): Promise<ReturnType<Tasks[Task]>> {
  const result = inTurn(workspaceId, () => inTurn("the thread", () => callInTime(task, input)));
  return result as Promise<ReturnType<Tasks[Task]>>;
}

async function callInTime(task: keyof Tasks, input: { source: { name: string } }): Promise<unknown> {
  stopAfter(PATIENCE_MS);
  try {
    return await worker.call({ task, input });
  } catch (error) {
    const isOverwhelmed = error instanceof Error && /thread stopped|call stack|memory/i.test(error.message);
    if (error instanceof Refusal || !isOverwhelmed) throw error;
    const message = `${input.source.name} is too large or too deeply nested to read. Import a part of it.`;
    throw new Refusal("too_large", "document_too_large", message);
  } finally {
    stopAfter(IDLE_MS);
  }
}

function stopAfter(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(() => void worker.stop(), ms).unref();
}
