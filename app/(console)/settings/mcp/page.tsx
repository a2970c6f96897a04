import type { Metadata } from "next";

export const metadata: Metadata = { title: "MCP commands" };

export { McpSettings as default } from "@/components/settings/mcp/mcp-settings";
