import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { InputOf, OperationName, ResultOf } from "../operations/operations";
import { busPipe, localPipe, type Pipe } from "./pipe";
import { knockAt, type Answer, type FromHost, type Request, type ToHost } from "./protocol";
import { serve } from "./serve";
import type { Place } from "./setup";

const MOST_TRIES = 8;
const BETWEEN_HOLDERS_MS = 250;

/** Has one operation done in a service's sandbox, on whichever replica runs it. */
export async function askSandbox<Name extends OperationName>(
  place: Place,
  name: Name,
  input: InputOf<Name>,
  signal?: AbortSignal,
): Promise<ResultOf<Name>> {
  const { result, pipe } = await reach(place, { kind: "operation", name, input }, signal);
  pipe.close();
  return result as ResultOf<Name>;
}

/** Asks here first, then wherever the sandbox turns out to run. A request that may have been begun is never repeated. */
export async function reach(
  place: Place,
  request: Request,
  signal?: AbortSignal,
): Promise<{ result: unknown; pipe: Pipe<ToHost, FromHost> }> {
  let holder: string | null = null;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const pipe = await dial(place, holder);
    const answer = await exchange(pipe, request, signal);
    if (answer && "result" in answer) return { result: answer.result, pipe };

    pipe.close();
    if (!answer) throw lostTouch();
    if ("refusal" in answer) throw new Refusal(answer.refusal.kind, answer.refusal.code, answer.refusal.message);
    holder = answer.elsewhere;
    if (!holder) await sleep(BETWEEN_HOLDERS_MS);
  }
  throw new Refusal("unavailable", "sandbox_moving", "The sandbox is moving between servers. Try again shortly.");
}

async function dial({ workspaceId, serviceId }: Place, holder: string | null): Promise<Pipe<ToHost, FromHost>> {
  const place = { workspaceId, serviceId };
  if (holder) {
    const lineId = newId();
    await knockAt(holder).publish({ place, lineId });
    return busPipe(place, lineId, "caller");
  }
  const [ours, theirs] = localPipe<ToHost, FromHost>();
  void serve(place, theirs);
  return ours;
}

async function exchange(
  pipe: Pipe<ToHost, FromHost>,
  request: Request,
  signal?: AbortSignal,
): Promise<Answer | undefined> {
  if (signal?.aborted) return undefined;
  signal?.addEventListener("abort", pipe.close);
  pipe.send(request);
  const { value } = await pipe.received.next();
  signal?.removeEventListener("abort", pipe.close);
  return value as Answer | undefined;
}

function lostTouch(): Refusal {
  const message = "The server that runs the sandbox stopped answering. This may or may not have taken effect.";
  return new Refusal("unavailable", "sandbox_unreachable", message);
}
