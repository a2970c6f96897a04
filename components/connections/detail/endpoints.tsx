import { ArrowRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { MethodLabel } from "@/components/api-reference/method-label";
import { Code } from "@/components/ui/code-block";
import { TierBadge, TIERS } from "../labels";
import { endpointKey, type ConnectionDetail, type Endpoint } from "../queries";
import { TestLink } from "./test-link";

interface EndpointsProps {
  connection: ConnectionDetail;
  endpoints: Endpoint[];
  /** How many are shown before someone asks for the rest. */
  most: number;
}

export function Endpoints({ connection, endpoints, most }: EndpointsProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? endpoints : endpoints.slice(0, most);
  const { reads, writes } = connection.unlisted;

  return (
    <ul aria-label="Endpoints" className="@container divide-y">
      {shown.map((endpoint) => (
        <EndpointRow key={endpointKey(endpoint)} connection={connection} endpoint={endpoint} />
      ))}
      {shown.length < endpoints.length && (
        <li className="px-4 py-2">
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            Show {endpoints.length - shown.length} more
          </button>
        </li>
      )}
      <li className="flex flex-wrap items-center gap-2 bg-sunken px-4 py-2 text-xs text-muted">
        <span className="flex-1">Whatever access.json does not list</span>
        reads <TierBadge tier={reads} /> writes <TierBadge tier={writes} />
      </li>
    </ul>
  );
}

function EndpointRow({ connection, endpoint }: { connection: ConnectionDetail; endpoint: Endpoint }): ReactNode {
  const { method, path, summary, reason, tier, thresholds } = endpoint;
  const key = endpointKey(endpoint);
  const view = { tool: "request", connection: connection.name, endpoint: key };

  return (
    <li aria-label={key} className="flex items-start gap-3 px-4 py-2 text-xs leading-5">
      {method !== "*" && <MethodLabel method={method} className="min-w-14 text-2xs leading-5" />}
      <div className="min-w-0 flex-1 wrap-anywhere">
        <code className="font-medium">{path}</code>
        {summary && <p className="text-muted">{withCode(summary)}</p>}
        {reason && reason !== summary && <p className="text-faint">{reason}</p>}
        {thresholds.map(({ field, above, escalate }) => (
          <p key={`${field} ${above}`} className="text-muted">
            <Code>{field}</Code> above {above.toLocaleString("en-US")}
            <ArrowRight role="img" aria-label="escalates to" className="mx-1 inline size-3 align-[-2px]" />
            <span className="font-medium text-ink">{TIERS[escalate].label}</span>
          </p>
        ))}
      </div>
      <TierBadge tier={tier} />
      {connection.kind !== "mcp" && <TestLink agentId={connection.agent_id} label={key} view={view} />}
    </li>
  );
}

/** A summary comes from surface.md, which puts names between backticks. */
function withCode(text: string): ReactNode {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : <Code key={index}>{part}</Code>));
}
