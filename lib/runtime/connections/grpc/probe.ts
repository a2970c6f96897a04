import { status } from "@grpc/grpc-js";
import { credentialsOf } from "../credentials";
import { findingOfStatus } from "../health/classify";
import type { Finding } from "../health/schema";
import { baseUrlOf } from "../send";
import type { Exchange } from "../transport";
import { callGrpc } from "./call";
import { failureOf } from "./transport";

const HEALTH_CHECK = "/grpc.health.v1.Health/Check";
/** The standard reply's one field, set to SERVING. */
const SERVING = Buffer.from([0x08, 0x01]);

/** Asks the standard health service. A server that says it has none has answered all the same. */
export async function checkHealth(exchange: Exchange): Promise<Finding> {
  const { connection, setting, signal } = exchange;
  const server = await baseUrlOf(connection, setting);
  const { headers } = await credentialsOf(exchange);
  const reply = await callGrpc({ server, path: HEALTH_CHECK, headers, message: Buffer.alloc(0), signal });

  // grpc-js makes a status of whatever a plain web server answers.
  if (reply.code === status.UNIMPLEMENTED && !reply.details.startsWith("Received HTTP status")) {
    const message =
      'It answers, and has no health service. Set "testPath" to a method that reads, to try the credentials.';
    return { status: "healthy", message };
  }
  if (reply.code !== status.OK) {
    const known = reply.code === status.UNIMPLEMENTED ? undefined : findingOfStatus(failureOf(reply).status);
    const fault = known?.status ?? "misconfigured";
    return { status: fault, message: `Its health service answered ${status[reply.code]}: ${reply.details}` };
  }
  if (reply.messages[0]?.equals(SERVING)) return { status: "healthy", message: "Its health service says SERVING." };
  return { status: "unreachable", message: "Its health service says that it is not serving." };
}
