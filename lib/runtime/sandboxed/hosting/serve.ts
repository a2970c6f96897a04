import { PRESENCE } from "@/lib/platform/bus";
import { asRefusal } from "@/lib/platform/failure";
import { runOperation } from "../operations/operations";
import { attachShell } from "../terminal/attach";
import type { ToShell } from "../terminal/shell";
import { inSandbox, openHost, replaceHere } from "./host";
import { HeldElsewhere } from "./lease";
import { busPipe, type Pipe } from "./pipe";
import { knockAt, type FromHost, type Request, type ToHost } from "./protocol";
import type { Place } from "./setup";

/** Runs sandboxes in this process, for itself and for other replicas. Returns the way to stop them. */
export function hostSandboxes(): () => Promise<void> {
  const closeHost = openHost();
  const unsubscribe = knockAt(PRESENCE).subscribe(
    ({ place, lineId }) => void serve(place, busPipe(place, lineId, "host")),
  );
  return () => closeHost().finally(unsubscribe);
}

/** Answers one line, whichever replica is at its other end. */
export async function serve(place: Place, pipe: Pipe<FromHost, ToHost>): Promise<void> {
  try {
    const first = await pipe.received.next();
    if (!first.done) await answer(place, first.value as Request, pipe);
  } catch (error) {
    if (error instanceof HeldElsewhere) return pipe.send({ elsewhere: error.holder });
    const { kind, code, message } = asRefusal(error, `sandbox ${place.serviceId}`);
    pipe.send({ refusal: { kind, code, message } });
  } finally {
    pipe.close();
  }
}

async function answer(place: Place, request: Request, pipe: Pipe<FromHost, ToHost>): Promise<void> {
  if (request.kind === "terminal") {
    return inSandbox(place, (running) => attachShell(running, request.attachment, pipe as Pipe<FromHost, ToShell>));
  }
  if (request.kind === "replace") {
    await replaceHere(place, request.wipe);
    return pipe.send({ result: null });
  }
  // The caller says nothing more, so the next thing to come is the end of the line.
  const callerLeft = new AbortController();
  void pipe.received.next().then(() => callerLeft.abort());
  try {
    const { name, input } = request;
    pipe.send({ result: await inSandbox(place, (running) => runOperation(running, name, input, callerLeft.signal)) });
  } catch (error) {
    if (!callerLeft.signal.aborted) throw error;
  }
}
