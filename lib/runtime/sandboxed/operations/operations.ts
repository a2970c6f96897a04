import type { RunningSandbox } from "../hosting/running-sandbox";
import { exec } from "./exec";
import { browse, edit, list, read, write } from "./files";

/** What can be asked of a sandbox from any replica. Inputs and results are plain JSON. */
const OPERATIONS = { exec, read, write, edit, list, browse };

export type OperationName = keyof typeof OPERATIONS;
export type InputOf<Name extends OperationName> = Parameters<(typeof OPERATIONS)[Name]>[1];
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<(typeof OPERATIONS)[Name]>>;

/** The sandbox's secrets are taken out here, by the one process that knows which values it was started with. */
export async function runOperation(
  running: RunningSandbox,
  name: OperationName,
  input: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  signal.throwIfAborted();
  try {
    return running.scrub(await OPERATIONS[name](running, input as never, signal));
  } catch (error) {
    running.stopped.throwIfAborted();
    if (error instanceof Error) error.message = running.scrub(error.message);
    throw error;
  }
}
