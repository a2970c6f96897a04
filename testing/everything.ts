import { onTestFinished } from "vitest";
import { productPath } from "@/lib/platform/paths";
import { startProgram, type ChildProgram } from "./process";

/** The MCP project's own example server, from npm. */
export const EVERYTHING = productPath("node_modules/@modelcontextprotocol/server-everything/dist/index.js");

/** By itself it listens on every interface, and does not say which port it was given. */
const ON_LOOPBACK = `
  import { Server } from "node:net";
  const { listen } = Server.prototype;
  Server.prototype.listen = function () {
    return listen.call(this, 0, "127.0.0.1", () => console.log("port", this.address().port, "is open"));
  };`;

export async function startEverything(transport: "sse" | "http"): Promise<ChildProgram & { url: string }> {
  const [mode, path] = transport === "sse" ? ["sse", "sse"] : ["streamableHttp", "mcp"];
  const server = startProgram(
    ["--import", `data:text/javascript,${encodeURIComponent(ON_LOOPBACK)}`, EVERYTHING, mode],
    {},
  );
  onTestFinished(() => server.stop("SIGKILL"));
  return { ...server, url: `http://127.0.0.1:${await server.printed(/port (\d+) is open/)}/${path}` };
}
