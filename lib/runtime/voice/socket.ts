import type { WebSocket } from "ws";
import type { Actor } from "@/lib/access/actor";
import { identifySocket } from "@/lib/access/identify-socket";
import { toSamples } from "@/lib/platform/audio/pcm";
import { Refusal } from "@/lib/platform/errors";
import { asRefusal } from "@/lib/platform/failure";
import { errorReply } from "@/lib/platform/http/errors";
import { readFrame } from "@/lib/platform/http/frames";
import type { SocketRoute } from "@/lib/platform/http/sockets";
import { newId } from "@/lib/platform/ids";
import { readMicrophone } from "./audio/microphone";
import { frameBudget } from "./frame-budget";
import type { Call } from "./line";
import { CallClientFrame, type StartFrame } from "./schema";
import { socketLine } from "./socket-line";
import { reasonOfClose, REFUSED, START_WITHIN_MS, startFirst } from "./socket-rules";
import { startCall } from "./start-call";

const MOST_UNHEARD = toSamples(3);

/** A call: audio both ways in binary frames, and everything else in JSON. */
export const callSocket: SocketRoute = {
  path: /^\/calls\/([^/]+)\/ws$/,

  // Any refusal but a bad key comes as a frame, since a browser cannot read why an upgrade was refused.
  async accept(request, url, [serviceId = ""]) {
    const actor = await identifySocket(request, url, serviceId);
    return (socket) => serveCall(socket, actor, serviceId);
  },
};

function serveCall(socket: WebSocket, actor: Actor, serviceId: string): void {
  const report = (error: unknown) => socket.send(JSON.stringify({ type: "error", ...errorReply(error, newId()).body }));
  const refuse = (error: unknown) => {
    const refusal = asRefusal(error, "a call that was starting");
    report(refusal);
    socket.close(REFUSED, refusal.code);
  };
  const timer = setTimeout(() => refuse(startFirst("call")), START_WITHIN_MS);
  const closed = new Promise<number>((resolve) => socket.once("close", resolve)).finally(() => clearTimeout(timer));

  socket.once("message", async (data: Buffer, isBinary) => {
    clearTimeout(timer);
    try {
      const start = isBinary ? undefined : readFrame(CallClientFrame, data);
      if (start?.type !== "start") throw startFirst("call");
      const decode = readMicrophone(start.sample_rate, { isRealTime: start.real_time });
      const call = await startCall({ actor, serviceId, ...requestOf(start) }, socketLine(socket, start.can_speak));
      passOn(socket, call, decode, report);
      void closed.then((code) => call.end(reasonOfClose(code)));
    } catch (error) {
      refuse(error);
    }
  });
}

function requestOf({ caller_id, scope_id, context, template_vars, version_set, traffic }: StartFrame) {
  const versionSet = version_set || undefined;
  return { from: caller_id, scopeId: scope_id ?? caller_id, context, templateVars: template_vars, versionSet, traffic };
}

function passOn(
  socket: WebSocket,
  call: Call,
  decode: (bytes: Buffer) => Float32Array,
  report: (error: unknown) => void,
): void {
  const spend = frameBudget();
  let unheard = 0;

  async function hear(samples: Float32Array): Promise<void> {
    unheard += samples.length;
    if (unheard > MOST_UNHEARD) socket.pause();
    await call.hear(samples);
    unheard -= samples.length;
    if (unheard <= MOST_UNHEARD) socket.resume();
  }

  socket.on("message", (data: Buffer, isBinary) => {
    try {
      if (isBinary) return void hear(decode(data));
      const frame = readFrame(CallClientFrame, data);
      spend(frame);
      obey(call, frame);
    } catch (error) {
      // A bad frame of JSON is lost by itself. Audio that cannot be read leaves no call to hold.
      if (isBinary) void call.end("failed", asRefusal(error, `call ${call.conversationId}`));
      else report(error);
    }
  });
}

function obey(call: Call, frame: CallClientFrame): void {
  switch (frame.type) {
    case "start":
      throw new Refusal("conflict", "call_in_progress", "This socket's call has started. Open another for a new call.");
    case "mark":
      return call.reachMark(frame.name);
    case "transcript":
      return call.hearWords(frame.text, frame.final);
    case "dtmf":
      return call.press(frame.digits);
    case "hold":
      return call.hold(frame.on);
    case "tool_results":
      return call.answerTools(frame.tool_results);
    case "approvals":
      return call.decide(frame.approvals);
    case "external_event":
      return call.tell(frame.text);
    case "hang_up":
      return void call.end("caller_hung_up");
  }
}
