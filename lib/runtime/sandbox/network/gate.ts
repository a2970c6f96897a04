import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { hostRefused, isAllowListed, systemResolver, type Resolver } from "@/lib/platform/egress/addresses";
import { createEgressFetch, egressFetch } from "@/lib/platform/egress/fetch";
import { isListed } from "@/lib/platform/egress/listed";
import { egressTcp } from "@/lib/platform/egress/tcp";
import { Refusal } from "@/lib/platform/errors";
import type { SandboxOptions } from "../sandbox";

const WAY_OUT = "sandbox.allowedHosts in the agent's switchboard.json";
export const NO_NETWORK = `The sandbox has no network. List the hosts that it needs under ${WAY_OUT}.`;

/** A sandbox's only way out. */
export interface HostGate {
  hasHosts: boolean;
  /** Whether some port of the host is listed. */
  lists(hostname: string): boolean;
  /** With an https: URL the connection is a tunnel, in which the client speaks TLS itself. */
  connect(url: URL): Promise<Socket>;
  /** Follows no redirect, since each must come through here. */
  fetch(url: URL, init: RequestInit): Promise<Response>;
  /** Clients hide what a proxy says, so the reason is shown beside their output. Returns the way to stop listening. */
  onRefusal(listener: (message: string) => void): () => void;
}

type Hosts = Pick<SandboxOptions, "allowedHosts" | "trustedHosts">;

export function hostGate(
  { allowedHosts = [], trustedHosts = [] }: Hosts,
  resolve: Resolver = systemResolver,
): HostGate {
  const listeners = new Set<(message: string) => void>();
  const all = [...allowedHosts, ...trustedHosts];

  async function pass<Result>(url: URL, go: (port: number, isTrusted: boolean) => Promise<Result>): Promise<Result> {
    const { hostname, protocol } = url;
    const port = Number(url.port) || (protocol === "https:" ? 443 : 80);
    try {
      if (isListed(trustedHosts, hostname, port)) return await go(port, true);
      if (!isListed(allowedHosts, hostname, port)) {
        const message = `The sandbox may not reach ${url.host}. To allow it, add it to ${WAY_OUT}.`;
        throw new Refusal("forbidden", "host_not_listed", message);
      }
      const isPlain = protocol !== "https:" || port === 80;
      if (isPlain && !isAllowListed(hostname, port)) throw hostRefused(`http://${hostname} is not encrypted`, hostname);
      return await go(port, false);
    } catch (error) {
      if (error instanceof Refusal) for (const listener of listeners) listener(error.message);
      throw error;
    }
  }

  return {
    hasHosts: all.length > 0,
    lists: (hostname) => isListed(all, hostname),
    connect: (url) =>
      pass(url, (port, isTrusted) =>
        isTrusted ? directly(url.hostname, port) : egressTcp(url.hostname, port, resolve),
      ),
    fetch: (url, init) =>
      pass(url, (_port, isTrusted) => {
        const checked = resolve === systemResolver ? egressFetch : createEgressFetch(resolve);
        return (isTrusted ? fetch : checked)(url, { ...init, redirect: "manual" });
      }),
    onRefusal(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

async function directly(hostname: string, port: number): Promise<Socket> {
  const socket = connect({ host: hostname.replace(/^\[(.*)\]$/, "$1"), port, autoSelectFamily: true });
  await once(
    socket.on("error", () => {}),
    "connect",
  );
  return socket;
}
