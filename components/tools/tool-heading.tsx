import Link from "next/link";
import type { ReactNode } from "react";
import { fileUrl } from "@/components/agents/links";
import type { Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { filesOf, type Tool } from "./kinds";

export function ToolHeading({ agent, tool }: { agent: Schemas["Agent"]; tool: Tool }): ReactNode {
  const files = filesOf(
    tool,
    agent.files.map(({ path }) => path),
  );
  return (
    <div className="space-y-1">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <h2 className="font-mono text-base font-semibold wrap-anywhere">{tool.name}</h2>
        <Badge tone={tool.writes ? "warning" : "neutral"}>{effectOf(tool)}</Badge>
        <span className="flex-1" />
        {files.map((path) => (
          <Link key={path} href={fileUrl(agent, path)} prefetch={false} className="link font-mono text-xs">
            {path.split("/").at(-1)}
          </Link>
        ))}
        {(tool.kind === "connection" || tool.kind === "mcp") && (
          <Link href={`/connections?agent=${agent.id}`} className="link text-xs">
            Connections and their rules
          </Link>
        )}
      </div>
      <p className="max-w-3xl wrap-anywhere whitespace-pre-line text-muted">{tool.description}</p>
    </div>
  );
}

function effectOf({ writes, kind }: Tool): string {
  if (writes) return "May write";
  // What it calls may write all the same, under that tool's own rules.
  return kind === "code" || kind === "sub_agent" ? "Writes nothing itself" : "Only reads";
}
