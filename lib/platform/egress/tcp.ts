import { once } from "node:events";
import { connect, type LookupFunction, type Socket } from "node:net";
import { permittedAddresses, systemResolver, type Resolver } from "./addresses";

const CONNECT_TIMEOUT_MS = 10_000;

/** An open connection to a host that a workspace supplies, at an address that was checked. */
export async function egressTcp(host: string, port: number, resolve: Resolver = systemResolver): Promise<Socket> {
  const addresses = await permittedAddresses(host, port, resolve);
  const lookup: LookupFunction = (_hostname, _options, found) => found(null, addresses);
  const socket = connect({ host: host.replace(/^\[(.*)\]$/, "$1"), port, lookup, autoSelectFamily: true });
  // Until its user listens, an error would otherwise end the process.
  socket.setNoDelay().on("error", () => {});

  const timer = setTimeout(() => socket.destroy(timedOut(host, port)), CONNECT_TIMEOUT_MS);
  try {
    await once(socket, "connect");
    return socket;
  } finally {
    clearTimeout(timer);
  }
}

function timedOut(host: string, port: number): Error {
  const message = `${host}:${port} did not answer within ${CONNECT_TIMEOUT_MS / 1000} seconds.`;
  return Object.assign(new Error(message), { code: "ETIMEDOUT" });
}
