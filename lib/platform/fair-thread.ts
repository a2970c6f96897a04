import { oneAtATime } from "./one-at-a-time";
import { thread } from "./threads";

/**
 * A thread that workspaces share. Each has one job in it at a time, so another's waits for that one and not for all.
 * A job whose signal has fired before its turn is dropped.
 */
export function fairThread<Input, Output>(
  name: string,
): (input: Input, asker: { workspaceId: string; signal?: AbortSignal }) => Promise<Output> {
  const worker = thread<Input, Output>(name);
  const inTurn = oneAtATime();
  return (input, { workspaceId, signal }) =>
    inTurn(workspaceId, () => {
      signal?.throwIfAborted();
      return worker.call(input);
    });
}
