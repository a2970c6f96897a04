import { useQuery } from "@tanstack/react-query";
import { ChevronRight, File, FileQuestion, Folder, FolderOpen, Link2, RotateCw } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { CodeEditor } from "@/components/editor/code-editor";
import { IconButton } from "@/components/ui/button";
import { formatBytes } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState, Loaded } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { useUrlState } from "@/components/ui/use-url-state";
import { sandboxKey } from "./queries";

type Entry = Schemas["SandboxEntry"];

const ICONS = { folder: Folder, file: File, link: Link2 };

const COLUMNS: Column<Entry>[] = [
  { header: "Name", cell: (entry) => <EntryName entry={entry} /> },
  { header: "Size", width: 96, align: "right", cell: ({ kind, size }) => kind === "file" && formatBytes(size) },
  { header: "Changed", width: 120, align: "right", cell: ({ modified_at }) => <RelativeTime time={modified_at} /> },
];

export function FilesView({ serviceId: id }: { serviceId: string }): ReactNode {
  const [{ path }, change] = useUrlState({ path: "" });
  const query = useQuery({
    queryKey: sandboxKey(id, "files", path),
    queryFn: () => dataOf(api.GET("/configs/{id}/workspace/files", { params: { path: { id }, query: { path } } })),
    staleTime: 0,
  });
  const { error, refetch } = query;

  return (
    <>
      <div className="flex h-10 shrink-0 items-center gap-2 border-b pr-2 pl-3">
        <Breadcrumbs path={path} onOpen={(next) => change({ path: next })} />
        <IconButton icon={RotateCw} label="Read again" onClick={() => void refetch()} />
      </div>
      <Loaded query={query}>
        {(found) =>
          found.kind === "file" ? (
            <FileText file={found} />
          ) : (
            <>
              <DataTable
                label="Files"
                list={{
                  rows: foldersFirst(found.entries),
                  error,
                  hasMore: false,
                  isLoadingMore: false,
                  loadMore: refetch,
                  retry: refetch,
                }}
                columns={COLUMNS}
                rowId={(entry) => entry.path}
                href={(entry) => `?${new URLSearchParams({ tab: "sandbox", view: "files", path: entry.path })}`}
                empty={
                  <EmptyState icon={FolderOpen} title="This folder is empty">
                    Ask the agent to write a file, or make one in the terminal.
                  </EmptyState>
                }
              />
              {found.has_more && (
                <p className="border-t px-4 py-2 text-muted">These are the first 1,000. The terminal lists the rest.</p>
              )}
            </>
          )
        }
      </Loaded>
    </>
  );
}

function Breadcrumbs({ path, onOpen }: { path: string; onOpen: (path: string) => void }): ReactNode {
  const names = path.split("/").filter(Boolean);
  return (
    <nav aria-label="Path" className="flex min-w-0 flex-1 items-center overflow-x-auto font-mono text-xs">
      {["/workspace", ...names].map((name, depth) => (
        <Fragment key={depth}>
          {depth > 0 && <ChevronRight className="size-3 shrink-0 text-faint" />}
          <button
            type="button"
            aria-current={depth === names.length ? "location" : undefined}
            className="rounded px-1 py-1 whitespace-nowrap text-muted -outline-offset-2 hover:bg-hover aria-[current]:text-ink"
            onClick={() => onOpen(names.slice(0, depth).join("/"))}
          >
            {name}
          </button>
        </Fragment>
      ))}
    </nav>
  );
}

function EntryName({ entry: { path, kind, target } }: { entry: Entry }): ReactNode {
  const Icon = ICONS[kind];
  return (
    <span className="flex items-center gap-2 font-mono text-xs">
      <Icon className={`size-3.5 shrink-0 ${kind === "folder" ? "text-accent" : "text-faint"}`} />
      <span className="truncate">{path.split("/").at(-1)}</span>
      {target && <span className="truncate text-faint">→ {target}</span>}
    </span>
  );
}

function FileText({ file }: { file: Extract<Schemas["SandboxPath"], { kind: "file" }> }): ReactNode {
  if (file.content === null) {
    return (
      <EmptyState icon={FileQuestion} title="This file cannot be shown">
        {file.note}
      </EmptyState>
    );
  }
  return (
    <div className="min-h-0 flex-1">
      <CodeEditor path={file.path} label={file.path} value={file.content} readOnly />
    </div>
  );
}

function foldersFirst(entries: Entry[]): Entry[] {
  return entries.toSorted((one, other) => Number(other.kind === "folder") - Number(one.kind === "folder"));
}
