import { status } from "@grpc/grpc-js";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { surfaceSections } from "@/lib/models/language/surface";
import { isRecord } from "@/lib/platform/clean";
import { WrongCall } from "../health/classify";
import type { ApiCall, Exchange, Outgoing, Reply, Transport } from "../transport";
import { callGrpc, type GrpcReply } from "./call";
import { decodeMessage } from "./decode";
import { surfaceOf } from "./describe";
import { encodeMessage } from "./encode";
import { rpcsOf, type Rpc } from "./protos";

const LONGEST_LISTEN_MS = 10_000;
const MOST_NAMED = 40;

/** As Google's APIs map them. Any other code is a 500. */
const HTTP_STATUS: Partial<Record<status, number>> = {
  [status.CANCELLED]: 499,
  [status.INVALID_ARGUMENT]: 400,
  [status.DEADLINE_EXCEEDED]: 504,
  [status.NOT_FOUND]: 404,
  [status.ALREADY_EXISTS]: 409,
  [status.PERMISSION_DENIED]: 403,
  [status.RESOURCE_EXHAUSTED]: 429,
  [status.FAILED_PRECONDITION]: 400,
  [status.ABORTED]: 409,
  [status.OUT_OF_RANGE]: 400,
  [status.UNIMPLEMENTED]: 501,
  [status.UNAVAILABLE]: 503,
  [status.UNAUTHENTICATED]: 401,
};

export const grpcTransport: Transport = {
  describe(connection, call) {
    const { path, onlyReads } = rpcFor(connection, call);
    return { name: path.slice(path.lastIndexOf("/") + 1), writes: !onlyReads };
  },
  guidance(connection) {
    const written = new Set(surfaceSections(connection.surface).map(({ key }) => key));
    const others = rpcsOf(connection).filter(({ path }) => !written.has(`POST ${path}`));
    return `Call a method as POST, with its request message as \`data\`.\n\n${surfaceOf(others, connection)}`.trim();
  },
  send,
};

async function send(outgoing: Outgoing, { connection, setting, signal }: Exchange): Promise<Reply> {
  const rpc = rpcFor(connection, outgoing);
  if (outgoing.url.search)
    throw new WrongCall("A gRPC call has no query. Put every field in `data`, and none in `params`.");
  const timeoutMs = connection.spec.timeoutMs ?? setting.agent.manifest.limits.toolTimeoutMs;
  const reply = await callGrpc({
    server: outgoing.url,
    path: rpc.path,
    headers: outgoing.headers,
    message: encodeMessage(rpc.request, withoutUnknownInjections(connection, rpc, outgoing.data)),
    listenMs: rpc.givesStream ? Math.min(LONGEST_LISTEN_MS, timeoutMs / 2) : undefined,
    signal,
  });
  if (reply.code !== status.OK) return failureOf(reply);

  const messages = reply.messages.map((bytes) => decodeMessage(rpc.response, bytes));
  if (!rpc.givesStream) return { status: 200, body: messages[0] ?? null };
  const note = reply.isCut ? `The stream was left after ${messages.length} messages. It may have more.` : undefined;
  return { status: 200, body: messages, note };
}

export function failureOf({ code, details }: GrpcReply): Reply {
  return { status: HTTP_STATUS[code] ?? 500, body: { code: status[code], message: details } };
}

function rpcFor(connection: ApiConnection, { method, path }: Pick<ApiCall, "method" | "path">): Rpc {
  const rpcs = rpcsOf(connection);
  const rpc = rpcs.find((candidate) => candidate.path === path);
  if (!rpc) {
    const paths = rpcs.slice(0, MOST_NAMED).map((other) => other.path);
    throw new WrongCall(`${connection.name} has no method ${path}. Its methods: ${paths.join(", ") || "none"}.`);
  }
  if (rpc.takesStream) throw new WrongCall(`${path} takes a stream of requests, which an agent cannot send.`);
  if (method !== "POST") throw new WrongCall(`Call ${path} with POST, as every gRPC method, even one that only reads.`);
  return rpc;
}

/** A value is injected into every call, and not every request message has a field for it. */
function withoutUnknownInjections({ spec }: ApiConnection, { request }: Rpc, data: unknown): unknown {
  if (!isRecord(data)) return data;
  const injected = Object.values(spec.contextInjection).flatMap((rule) =>
    rule.in === "body" ? rule.field.split(".", 1) : [],
  );
  const kept = Object.entries(data).filter(([key]) => !injected.includes(key) || Object.hasOwn(request.fields, key));
  return Object.fromEntries(kept);
}
