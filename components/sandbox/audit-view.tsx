import {
  History,
  KeyRound,
  RefreshCw,
  ScrollText,
  SquareTerminal,
  Trash2,
  Wrench,
  X,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { ValueFields } from "@/components/tools/value-fields";
import { Badge, type Tone } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime, formatDuration } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { useUrlState } from "@/components/ui/use-url-state";
import { sandboxKey } from "./queries";

type Entry = Schemas["SandboxAuditEntry"];
type ToolTurn = Extract<Entry, { type: "tool" }>;
type Action = Extract<Entry, { type: "action" }>;

const ACTIONS: Record<Action["action"], { title: string; icon: LucideIcon }> = {
  terminal_opened: { title: "Opened a terminal", icon: SquareTerminal },
  replaced: { title: "Replaced it", icon: RefreshCw },
  wiped: { title: "Deleted its files", icon: Trash2 },
  secret_set: { title: "Set a secret", icon: KeyRound },
  secret_deleted: { title: "Deleted a secret", icon: KeyRound },
  restored: { title: "Restored a snapshot", icon: History },
};

const OUTCOMES: Record<ToolTurn["status"], { label: string; tone: Tone }> = {
  ok: { label: "Done", tone: "success" },
  error: { label: "Failed", tone: "danger" },
  cancelled: { label: "Cancelled", tone: "neutral" },
  pending: { label: "Pending", tone: "info" },
};

const COLUMNS: Column<Entry>[] = [
  { header: "What", width: 190, cell: (entry) => <Title entry={entry} /> },
  { header: "Detail", cell: (entry) => <span className="font-mono text-xs">{detailOf(entry)}</span> },
  {
    header: "Outcome",
    width: 100,
    hideBelow: "sm",
    cell: (entry) => entry.type === "tool" && <Outcome turn={entry} />,
  },
  { header: "Who", width: 140, hideBelow: "md", cell: authorOf },
  { header: "When", width: 104, align: "right", cell: ({ at }) => <RelativeTime time={at} /> },
];

export function AuditView({ serviceId: id }: { serviceId: string }): ReactNode {
  const [{ conversation }, change] = useUrlState({ conversation: "" });
  const list = usePagedList(
    sandboxKey(id, "audit", conversation),
    (cursor) => {
      const query = { cursor, conversation_id: conversation || undefined };
      return dataOf(api.GET("/configs/{id}/workspace/audit", { params: { path: { id }, query } }));
    },
    (entry) => entry.type === "tool" && entry.status === "pending",
  );
  const narrowTo = (conversationId: string) => change({ conversation: conversationId });

  return (
    <>
      {conversation && (
        <div className="flex h-10 shrink-0 items-center gap-2 border-b px-4 text-muted">
          Only the tool calls of one conversation.
          <Button size="sm" variant="ghost" icon={X} onClick={() => narrowTo("")}>
            Show all
          </Button>
        </div>
      )}
      <DataTable
        label="Audit"
        list={list}
        columns={COLUMNS}
        rowId={(entry) => entry.id}
        peek={{ title: titleOf, content: (entry) => <Peek entry={entry} onNarrow={narrowTo} /> }}
        empty={
          <EmptyState
            icon={ScrollText}
            title="Nothing has happened here yet"
            action={<LinkButton href={`/playground?service=${id}`}>Try the agent</LinkButton>}
          >
            Every tool call of this service is listed here, with each terminal that someone opens.
          </EmptyState>
        }
      />
    </>
  );
}

function Title({ entry }: { entry: Entry }): ReactNode {
  const Icon = entry.type === "tool" ? Wrench : ACTIONS[entry.action].icon;
  return (
    <span className="flex items-center gap-2 font-medium">
      <Icon className={`size-3.5 shrink-0 ${entry.type === "tool" ? "text-lane-tools" : "text-faint"}`} />
      <span className="truncate">{titleOf(entry)}</span>
    </span>
  );
}

function Outcome({ turn: { status, held_back, result } }: { turn: ToolTurn }): ReactNode {
  const exitCode = (result as { exit_code?: number } | null)?.exit_code;
  if (held_back) return <Badge>Held back</Badge>;
  if (exitCode) return <Badge tone="warning">Exit {String(exitCode)}</Badge>;
  return <Badge tone={OUTCOMES[status].tone}>{OUTCOMES[status].label}</Badge>;
}

function Peek({ entry, onNarrow }: { entry: Entry; onNarrow: (conversationId: string) => void }): ReactNode {
  return (
    <div className="space-y-4 p-4">
      <Facts>
        <Fact label="Who">{authorOf(entry)}</Fact>
        <Fact label="When">{formatDateTime(entry.at)}</Fact>
        {entry.type === "action" && entry.detail && <Fact label="Detail">{detailOf(entry)}</Fact>}
        {entry.type === "tool" && (
          <>
            <Fact label="Took">{formatDuration(entry.duration_ms)}</Fact>
            <Fact label="Conversation">
              <Link className="link" href={`/conversations/${entry.conversation_id}?turn=${entry.turn_id ?? ""}`}>
                Open at this turn
              </Link>
              {" · "}
              <button type="button" className="link" onClick={() => onNarrow(entry.conversation_id)}>
                Show only its calls
              </button>
            </Fact>
          </>
        )}
      </Facts>
      {entry.type === "tool" && <Part title="Arguments" value={entry.arguments} />}
      {entry.type === "tool" && entry.status !== "pending" && <Part title="Result" value={entry.result} />}
    </div>
  );
}

function Part({ title, value }: { title: string; value: unknown }): ReactNode {
  if (typeof value === "string") return <CodeBlock title={title} code={value} />;
  return (
    <section aria-label={title} className="rounded-lg border bg-sunken">
      <h3 className="flex h-8 items-center border-b px-3 text-xs font-medium text-muted">{title}</h3>
      <div className="px-3 py-2 font-mono">
        <ValueFields value={value} />
      </div>
    </section>
  );
}

function titleOf(entry: Entry): string {
  return entry.type === "tool" ? entry.name : ACTIONS[entry.action].title;
}

function authorOf(entry: Entry): string {
  return entry.type === "tool" ? "The agent" : (entry.author ?? "The server");
}

/** A call's first text says most about it: the path, the command or the message. */
function detailOf(entry: Entry): string {
  if (entry.type === "tool")
    return Object.values(entry.arguments ?? {}).find((value) => typeof value === "string") ?? "";
  if (entry.action === "restored" && entry.detail) return `Changes after ${formatDateTime(entry.detail)} are missing`;
  return entry.detail ?? "";
}
