import type { ReactNode } from "react";
import { LinkedMessage } from "@/components/settings/linked-message";
import { useAgentTools } from "@/components/tools/queries";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/states";
import { mcpPrefixOf } from "@/lib/agents/connections/tool-names";
import type { Connection } from "../queries";
import { TestLink } from "./test-link";

/** What an MCP server offers the agent. No file names these, so the server is asked. */
export function ServerTools({ connection: { agent_id, version, name } }: { connection: Connection }): ReactNode {
  const query = useAgentTools(agent_id, { version });
  const prefix = mcpPrefixOf(name);
  const tools = query.data?.tools.filter((tool) => tool.kind === "mcp" && tool.name.startsWith(prefix)) ?? [];

  return (
    <Card flush title="Tools">
      <Loaded query={query}>
        {({ unavailable }) => (
          <ul className="@container divide-y">
            {tools.map((tool) => (
              <li key={tool.name} className="flex items-start gap-3 px-4 py-2 text-xs leading-5">
                <div className="min-w-0 flex-1 wrap-anywhere">
                  <code className="font-medium">{tool.name.slice(prefix.length)}</code>
                  <p className="line-clamp-2 text-muted">{tool.description}</p>
                </div>
                <Badge tone={tool.writes ? "warning" : "neutral"}>{tool.writes ? "May write" : "Only reads"}</Badge>
                <TestLink agentId={agent_id} label={tool.name} view={{ tool: tool.name }} />
              </li>
            ))}
            {tools.length === 0 && (
              <li className="p-4 wrap-anywhere text-muted">
                <LinkedMessage text={unavailable.find(({ source }) => source === name)?.message ?? "It offers none."} />
              </li>
            )}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
