import clsx from "clsx";
import { RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Markdown } from "@/components/chat/markdown";
import { eventsOfType, outcomeOf } from "@/components/turns/outcome";
import type { ToolLog } from "@/components/turns/tool-log";
import type { Turn } from "@/components/turns/use-turns";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { formatDuration } from "@/components/ui/format";
import type { LiveTurn } from "../live-turn";
import type { Send } from "../transports/transport";
import { TurnMessages, UserMessage } from "./messages";

const BLOCK = "flex flex-col gap-3 rounded-xl px-3 pt-3 pb-2 text-base";

interface TurnBlockProps {
  turn: Turn;
  toolLog: ToolLog;
  isSelected: boolean;
  onSelect: () => void;
  onRetry?: Send;
}

export function TurnBlock({ turn, toolLog, isSelected, onSelect, onRetry }: TurnBlockProps): ReactNode {
  const { label, tone } = outcomeOf(turn);
  const input = repeatableInputOf(turn);
  const retry = onRetry && input && (
    <Button size="sm" icon={RotateCw} onClick={() => onRetry(input)}>
      Send again
    </Button>
  );

  return (
    <article
      aria-label={`Turn ${turn.number}`}
      aria-current={isSelected || undefined}
      onClick={onSelect}
      className={clsx(
        BLOCK,
        "scroll-my-3",
        isSelected ? "bg-accent/4 inset-ring inset-ring-accent/40" : "hover:bg-sunken",
      )}
    >
      <TurnMessages events={turn.events} toolLog={toolLog} />
      {turn.error && (
        <Banner tone="danger" action={retry} className="text-sm">
          {turn.error.message}
        </Banner>
      )}
      <p className="-mt-1.5 flex items-center gap-2">
        {/* The keyboard's way to select the turn: its click reaches the article. */}
        <button type="button" className="rounded text-2xs text-faint tabular-nums hover:text-accent">
          Turn {turn.number} · {formatDuration(turn.duration_ms)}
        </button>
        {(tone === "warning" || turn.stop_reason === "operator") && <Badge tone={tone}>{label}</Badge>}
      </p>
    </article>
  );
}

/** Decisions can always be sent again: their calls are not run twice, and only the model is tried anew. */
function repeatableInputOf({ trigger, kept, input, events }: Turn): Parameters<Send>[0] | undefined {
  if (trigger === "approvals") {
    const decisions = eventsOfType(events, "approval.decided");
    const approvals = decisions.map(({ call_id, approved, note }) => ({ id: call_id, approved, note }));
    return approvals.length > 0 ? { approvals } : undefined;
  }
  if (kept || !input) return undefined;
  return trigger === "external_event" ? { external_event: input } : { message: input };
}

export function LiveTurnBlock({ live, toolLog }: { live: LiveTurn; toolLog: ToolLog }): ReactNode {
  const isOnlySent = !live.events.some(({ type }) => type === "message.user");
  return (
    <article aria-label="Running turn" className={BLOCK}>
      {isOnlySent && live.request?.message && <UserMessage text={live.request.message} />}
      <TurnMessages events={live.events} toolLog={toolLog} />
      {live.draft && <Markdown>{live.draft}</Markdown>}
      <p className="-mt-1.5 flex h-4 items-center gap-1.5 text-2xs text-faint">
        <span className="size-1.5 animate-pulse rounded-full bg-accent" />
        Working…
      </p>
    </article>
  );
}
