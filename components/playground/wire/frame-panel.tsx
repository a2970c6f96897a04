import { ArrowDown, ArrowUp, Unplug } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useStore } from "zustand";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { formatTimeOfDay } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { useStickToEnd } from "../use-stick-to-end";
import { MOST_FRAMES, type LoggedFrame, type WireLog } from "./wire-log";
import { WirePanel } from "./wire-panel";

const STATES = {
  connecting: { label: "Connecting", tone: "neutral" },
  connected: { label: "Connected", tone: "success" },
  reconnecting: { label: "Reconnecting", tone: "warning" },
} as const;

const PREVIEW_LENGTH = 200;

export function FramePanel({ log, onDrop }: { log: WireLog; onDrop: () => void }): ReactNode {
  const { frames, socket } = useStore(log);
  const box = useStickToEnd();

  const header = (
    <>
      <span role="status" className="flex flex-1 items-center gap-2 text-xs text-faint">
        <Badge dot tone={STATES[socket].tone}>
          {STATES[socket].label}
        </Badge>
        {frames.length === MOST_FRAMES && `The last ${MOST_FRAMES}`}
      </span>
      <Button variant="ghost" size="sm" icon={Unplug} disabled={socket !== "connected"} onClick={onDrop}>
        Drop connection
      </Button>
    </>
  );

  return (
    <WirePanel title="Frames" header={header}>
      <div ref={box} tabIndex={0} className="relative min-h-0 flex-1 overflow-y-auto -outline-offset-2">
        <ol className="divide-y font-mono text-xs">
          {frames.map((entry) => (
            <FrameRow key={entry.id} entry={entry} />
          ))}
        </ol>
      </div>
    </WirePanel>
  );
}

const FrameRow = memo(function FrameRow({ entry }: { entry: LoggedFrame }): ReactNode {
  const time = <span className="ml-auto pr-2 text-2xs text-faint">{formatTimeOfDay(entry.at)}</span>;
  if (entry.direction === "note") {
    return (
      <li className="flex min-h-7 items-center gap-2 pr-2 pl-4 text-muted">
        <span className="font-sans">{entry.text}</span>
        {time}
      </li>
    );
  }

  const { type, ...rest } = entry.frame;
  const summary = (
    <>
      {entry.direction === "sent" ? (
        <ArrowUp role="img" aria-label="Sent" className="size-3.5 shrink-0 text-lane-caller" />
      ) : (
        <ArrowDown role="img" aria-label="Received" className="size-3.5 shrink-0 text-lane-agent" />
      )}
      <span className="w-36 shrink-0 font-medium">{type}</span>
      <span className="truncate text-faint">{JSON.stringify(rest).slice(0, PREVIEW_LENGTH)}</span>
      {time}
    </>
  );
  return (
    <li>
      <Disclosure summary={summary}>
        <JsonView value={entry.frame} />
      </Disclosure>
    </li>
  );
});
