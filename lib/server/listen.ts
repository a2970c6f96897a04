import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { codeOf, messageOf, StartupError } from "@/lib/platform/errors";

/** Returns the port, which the system chooses if 0 was asked for. */
export async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen({ host, port, backlog: 4096 }), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const causes: Record<string, string> = {
      EADDRINUSE: `Port ${port} is already in use on ${host}. Stop what is using it, or set PORT to another.`,
      EACCES: `This user may not listen on port ${port}. Set PORT to one above 1023.`,
    };
    throw new StartupError(causes[codeOf(error) ?? ""] ?? `Cannot listen on HOST ${host}: ${messageOf(error)}.`);
  }
}

export function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
