import { codeTools } from "../code/source";
import { connectionTools } from "../connections/request-tool";
import { mcpTools } from "../mcp/source";
import { templateTools } from "../messages/tools";
import { queryTools } from "../queries/tools";
import { sandboxTools } from "../sandboxed/tools/source";
import { webTools } from "../web/tools";
import type { ToolSource } from "./tool";

/** Where tools come from, besides the manifest's list. Such a tool takes the place of a bare name in that list. */
export const TOOL_SOURCES: ToolSource[] = [
  connectionTools,
  mcpTools,
  codeTools,
  queryTools,
  templateTools,
  webTools,
  sandboxTools,
];
