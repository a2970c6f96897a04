import type { McpConnection } from "@/lib/agents/connections/connection";
import type { Finding } from "../connections/health/schema";
import type { Exchange } from "../connections/transport";
import { withSession } from "./reach";

/** Asks for its tools, even on a warm session. That leaves the session ready for the next turn. */
export function examineServer(exchange: Exchange<McpConnection>): Promise<Finding> {
  return withSession(exchange, { insist: true }, async (session) => {
    await session.listTools();
    const { title, tools } = session;
    return { status: "healthy", message: `${title} lists ${tools.length} ${tools.length === 1 ? "tool" : "tools"}.` };
  });
}
