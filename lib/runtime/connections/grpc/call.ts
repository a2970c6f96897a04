import type { LookupAddress } from "node:dns";
import { isIP } from "node:net";
import { createSecureContext } from "node:tls";
import { Client, credentials, Metadata, status, type ServiceError } from "@grpc/grpc-js";
import { permittedLookup, systemResolver, type Resolver } from "@/lib/platform/egress/addresses";
import { Unhealthy } from "../health/classify";

const MOST_MESSAGES = 200;
const MOST_BYTES = 8 * 1024 * 1024;

export interface GrpcCall {
  /** Only its scheme, host and port count. */
  server: URL;
  path: string;
  headers: Headers;
  message: Buffer;
  /** A stream is left after this long, with what it has sent. */
  listenMs?: number;
  signal: AbortSignal;
}

export interface GrpcReply {
  code: status;
  details: string;
  messages: Buffer[];
  /** Whether the stream had more to send. */
  isCut: boolean;
}

const asIs = (bytes: Buffer) => bytes;

/** One call, on a channel of its own to an address that egress has checked. On the wire a unary call is a stream of one. */
export async function callGrpc(call: GrpcCall, resolve: Resolver = systemResolver): Promise<GrpcReply> {
  const { server, path, headers, message, listenMs, signal } = call;
  const metadata = metadataOf(headers);
  const client = await clientFor(server, resolve);
  const reply: GrpcReply = { code: status.OK, details: "", messages: [], isCut: false };
  const stream = client.makeServerStreamRequest(path, asIs, asIs, message, metadata);

  function leave(): void {
    reply.isCut = true;
    stream.cancel();
  }
  const timer = listenMs === undefined ? undefined : setTimeout(leave, listenMs);
  signal.addEventListener("abort", leave);
  if (signal.aborted) leave();

  try {
    let size = 0;
    await new Promise((done, fail) => {
      stream.on("end", done).on("error", fail);
      stream.on("data", (bytes: Buffer) => {
        size += bytes.length;
        if (reply.messages.length < MOST_MESSAGES && size <= MOST_BYTES) reply.messages.push(bytes);
        else leave();
      });
    });
    return reply;
  } catch (error) {
    signal.throwIfAborted();
    if (reply.isCut) return reply;
    const { code, details } = error as ServiceError;
    if (code === status.UNAVAILABLE && details.startsWith("No connection established")) throw connectionFault(details);
    return { ...reply, code, details };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", leave);
    client.close();
  }
}

async function clientFor(server: URL, resolve: Resolver): Promise<Client> {
  const lookup = await permittedLookup(server, resolve);
  const addresses = await new Promise<LookupAddress[]>((found) => {
    lookup(server.hostname, { all: true }, (_error, all) => found(all as LookupAddress[]));
  });
  const isSecure = server.protocol === "https:";
  const isNamed = !isIP(server.hostname.replace(/^\[|\]$/g, ""));
  const target = targetOf(addresses, server.port || (isSecure ? "443" : "80"));

  // Node's own context, so that the same authorities are trusted as over HTTPS.
  const security = isSecure ? credentials.createFromSecureContext(createSecureContext()) : credentials.createInsecure();

  return new Client(target, security, {
    "grpc.default_authority": server.host,
    ...(isSecure && isNamed && { "grpc.ssl_target_name_override": server.hostname }),
    "grpc.max_receive_message_length": MOST_BYTES,
    "grpc.use_local_subchannel_pool": 1,
    "grpc.enable_channelz": 0,
    "grpc.enable_http_proxy": 0,
  });
}

/** Addresses and no name, so that gRPC asks no DNS of its own. A target holds one family only. */
function targetOf(addresses: LookupAddress[], port: string): string {
  const v4 = addresses.filter(({ family }) => family === 4);
  if (v4.length > 0) return `ipv4:${v4.map(({ address }) => `${address}:${port}`).join(",")}`;
  return `ipv6:${addresses.map(({ address }) => `[${address}]:${port}`).join(",")}`;
}

function metadataOf(headers: Headers): Metadata {
  const metadata = new Metadata();
  for (const [name, value] of headers) {
    if (/^(content-|accept|te$|host$|user-agent$)/.test(name)) continue;
    metadata.add(name, name.endsWith("-bin") ? Buffer.from(value, "base64") : value);
  }
  return metadata;
}

/** grpc-js passes on only the words of the error that broke a connection. */
function connectionFault(details: string): Unhealthy {
  const cause = details.replace(/^No connection established\. Last error: (Error: )?|\.? ?Resolution note:.*$/gs, "");
  if (/certificate|altnames/i.test(cause)) {
    return new Unhealthy("tls_error", `The server's certificate was refused: ${cause.split(";")[0]}.`);
  }
  if (/SSL|TLS/.test(cause))
    return new Unhealthy("tls_error", "The TLS handshake failed. Check that this port speaks TLS.");
  return new Unhealthy(/ETIMEDOUT/.test(cause) ? "timeout" : "unreachable", `No gRPC server was reached: ${cause}.`);
}
