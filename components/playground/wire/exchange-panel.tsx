import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { API_ROOT } from "@/components/api/client";
import { curlCommand } from "@/components/api/curl";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyButton } from "@/components/ui/copy-button";
import { formatDuration } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { Select } from "@/components/ui/select";
import type { Exchange, WireLog } from "./wire-log";
import { WirePanel } from "./wire-panel";

export function ExchangePanel({ log }: { log: WireLog }): ReactNode {
  const exchanges = useStore(log, (state) => state.exchanges);
  // Keyed by the count, so that each new request is the one shown.
  return <Exchanges key={exchanges.length} exchanges={exchanges} />;
}

function Exchanges({ exchanges }: { exchanges: Exchange[] }): ReactNode {
  const [chosen, setChosen] = useState(String(exchanges.length - 1));
  const exchange = exchanges[Number(chosen)];
  if (!exchange) {
    return (
      <WirePanel title="Requests">
        <p className="m-auto p-4 text-center text-muted">Send a message to see its request and its response.</p>
      </WirePanel>
    );
  }

  const { path, request, reply } = exchange;
  const options = exchanges.map((_, index) => ({ value: String(index), label: `${index + 1} of ${exchanges.length}` }));
  const header = (
    <>
      <Select aria-label="Request" options={options} value={chosen} onChange={setChosen} className="shrink-0" />
      <Outcome reply={reply} />
      <span className="flex-1" />
      <CopyButton
        showLabel
        label="Copy as curl"
        text={curlCommand(location.origin, { method: "POST", path, json: request })}
      />
    </>
  );

  return (
    <WirePanel title="Requests" header={header}>
      <div className="relative min-h-0 flex-1 space-y-2 overflow-y-auto p-3">
        <p className="px-1 font-mono text-xs wrap-anywhere text-muted">
          <span className="font-semibold text-success">POST</span> {API_ROOT + path}
        </p>
        <div className="grid items-start gap-2 @xl:grid-cols-2">
          <JsonView title="Request" value={request} />
          {typeof reply === "object" && (
            <div className="min-w-0 space-y-2">
              <JsonView title="Response" value={reply.body} />
              <CodeBlock title="Response headers" code={reply.headers.map((pair) => pair.join(": ")).join("\n")} />
            </div>
          )}
        </div>
      </div>
    </WirePanel>
  );
}

function Outcome({ reply }: Pick<Exchange, "reply">): ReactNode {
  if (reply === "waiting") return <Badge>Waiting</Badge>;
  if (reply === "lost") return <Badge tone="danger">No answer</Badge>;
  return (
    <>
      <Badge tone={reply.status < 400 ? "success" : "danger"}>{reply.status}</Badge>
      <span className="text-xs whitespace-nowrap text-faint tabular-nums @max-md:hidden">
        {formatDuration(reply.durationMs)}
      </span>
    </>
  );
}
