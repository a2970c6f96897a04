import type { Format } from "@/lib/agents/connections/spec-schema";
import { sendHttp } from "./http";
import type { Transport } from "./transport";

/** The formats that are more than plain HTTP. Each is loaded when a connection first needs it. */
const TRANSPORTS: Partial<Record<Format, () => Promise<Transport>>> = {
  grpc: async () => (await import("./grpc/transport")).grpcTransport,
  "aws-api": async () => (await import("./aws/transport")).awsTransport,
};

export async function transportFor(format: Format): Promise<Transport> {
  return (await TRANSPORTS[format]?.()) ?? { send: sendHttp };
}
