import { WEB_TOOL_NAMES } from "@/lib/agents/files/web-schema";
import { toolName } from "@/lib/agents/files/tool-schema";
import type { ToolSource } from "../tools/tool";
import { fetchUrlTool } from "./fetch-url";
import { webSearchTool } from "./web-search";

/** `webTools` turns both on, and a bare name in `tools` one. A function of the client's keeps its name. */
export const webTools: ToolSource = ({ agent: { manifest } }) => {
  const { webTools: web, tools: declared } = manifest;
  const names = WEB_TOOL_NAMES.filter((name) => {
    const declaration = declared.find((tool) => toolName(tool) === name);
    return declaration ? declaration === name : web;
  });
  return {
    tools: names.map((name) => (name === "fetch_url" ? fetchUrlTool(web?.allowedHosts) : webSearchTool(web ?? {}))),
  };
};
