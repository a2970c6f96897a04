"use client";

import { SquareTerminal } from "lucide-react";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState, ErrorState, LoadingState } from "@/components/ui/states";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { CommandRow } from "./command-row";

export function McpSettings(): ReactNode {
  return (
    <>
      <Card
        flush
        title="Waiting for you"
        description="A stdio MCP server is a program on this machine. Only you can allow one, in any workspace."
      >
        <Commands status="pending">
          <EmptyState icon={SquareTerminal} title="Nothing is waiting">
            A command appears here when a connection that names it is first probed or used.
          </EmptyState>
        </Commands>
      </Card>
      <Card flush title="Approved">
        <Commands status="approved">
          <p className="px-4 py-3 text-muted">No command may run.</p>
        </Commands>
      </Card>
      <Card flush title="Refused">
        <Commands status="refused">
          <p className="px-4 py-3 text-muted">You have refused none.</p>
        </Commands>
      </Card>
    </>
  );
}

/** Not a table, since a command must be shown whole. Its children stand in for an empty list. */
function Commands({ status, children }: { status: Schemas["McpCommand"]["status"]; children: ReactNode }): ReactNode {
  const list = usePagedList(["mcp-commands", status], (cursor) =>
    dataOf(api.GET("/admin/mcp-commands", { params: { query: { status, cursor } } })),
  );
  if (!list.rows) return list.error ? <ErrorState error={list.error} onRetry={list.retry} /> : <LoadingState />;
  if (list.rows.length === 0) return children;
  return (
    <ul className="divide-y">
      {list.rows.map((command) => (
        <CommandRow key={command.id} command={command} />
      ))}
      {list.hasMore && (
        <li className="p-2 text-center">
          <Button variant="ghost" size="sm" busy={list.isLoadingMore} onClick={list.loadMore}>
            Show more
          </Button>
        </li>
      )}
    </ul>
  );
}
