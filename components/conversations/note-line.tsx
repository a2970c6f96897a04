import clsx from "clsx";
import { BellRing, CircleAlert, CircleCheck, Flag, Headset, Lightbulb, Pause, PhoneForwarded } from "lucide-react";
import { Shield, VolumeX, Workflow, Wrench, Zap, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { alarmColorOf, isGap, kindOf } from "@/components/timeline/kinds";
import { LANES } from "@/components/timeline/lanes";
import { formatDuration } from "@/components/ui/format";
import type { Segment, SegmentType } from "@/lib/insight/timeline/schema";

/** Shorter silences are on the timeline, but would break up the reading. */
const NOTABLE_SILENCE_SECONDS = 3;

const ICONS: Partial<Record<SegmentType, LucideIcon>> = {
  silence: VolumeX,
  hold: Pause,
  transfer: PhoneForwarded,
  tool_call: Wrench,
  approval: Shield,
  state_transition: Workflow,
  external_event: Zap,
  failure: CircleAlert,
  escalation: BellRing,
  escalation_resolved: CircleCheck,
  safety_flag: Flag,
  operator_guidance: Lightbulb,
  operator_takeover: Headset,
};

/** Whether it belongs in a transcript, though nobody said it. */
export function isNote({ type, start, end }: Segment): boolean {
  return type === "silence" ? end - start >= NOTABLE_SILENCE_SECONDS : type in ICONS;
}

export function NoteLine({ segment }: { segment: Segment }): ReactNode {
  const { type, lane, label, start, end, status, severity } = segment;
  const Icon = ICONS[type] ?? Zap;
  const kind = kindOf(segment);
  const length = formatDuration((end - start) * 1000);
  const facts = [severity, status !== "ok" && type === "tool_call" && status].filter(Boolean);
  return (
    <p className="flex max-w-3xl min-w-0 items-start gap-1.5 text-xs text-muted">
      <Icon className={clsx("mt-0.5 size-3 shrink-0", alarmColorOf(segment) ?? LANES[lane].color)} />
      <span className="wrap-anywhere">
        {kind && <span className="font-medium text-ink">{kind} </span>}
        <span className={clsx(type === "tool_call" && "font-mono")}>{label}</span>
        {(isGap(segment) || type === "operator_takeover") && ` for ${length}`}
        {facts.map((fact) => ` · ${fact}`)}
      </span>
    </p>
  );
}
