import { useQuery } from "@tanstack/react-query";
import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { formatBytes } from "@/components/ui/format";
import { Loaded } from "@/components/ui/states";

interface AgentFilesProps {
  agent: Schemas["Agent"];
  path: string;
  onOpen: (path: string) => void;
}

export function AgentFiles({ agent, path, onOpen }: AgentFilesProps): ReactNode {
  const open = agent.files.find((file) => file.path === path) ?? agent.files[0];
  return (
    <Card flush title="Files" actions={<Badge>Read-only</Badge>}>
      <div className="flex max-md:flex-col md:h-96">
        <ul className="shrink-0 space-y-px overflow-y-auto p-1.5 max-md:max-h-48 max-md:border-b md:w-80 md:border-r">
          {agent.files.map((file) => (
            <li key={file.path}>
              <button
                type="button"
                aria-current={file === open || undefined}
                onClick={() => onOpen(file.path)}
                className="flex h-7 w-full items-center gap-2 rounded-md px-2.5 text-left text-muted -outline-offset-2 hover:bg-sunken aria-[current]:bg-hover aria-[current]:text-ink"
              >
                <FileText className="size-3.5 shrink-0 text-faint" />
                <span className="flex-1 truncate">{file.path}</span>
                <span className="text-2xs text-faint tabular-nums">{formatBytes(file.size)}</span>
              </button>
            </li>
          ))}
        </ul>
        {open && <FileContent key={open.path} id={agent.id} version={agent.version} path={open.path} />}
      </div>
    </Card>
  );
}

function FileContent({ id, version, path }: { id: string; version: number; path: string }): ReactNode {
  const query = useQuery({
    queryKey: ["agents", id, version, path],
    queryFn: () => dataOf(api.GET("/agents/{id}/files/{path}", { params: { path: { id, path }, query: { version } } })),
    staleTime: Infinity,
  });
  return (
    <div
      role="region"
      aria-label={path}
      tabIndex={0}
      className="max-h-96 min-w-0 flex-1 overflow-y-auto bg-sunken -outline-offset-2"
    >
      <Loaded query={query}>
        {({ content }) => (
          <pre className="p-4 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap">{content}</pre>
        )}
      </Loaded>
    </div>
  );
}
