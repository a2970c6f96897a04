import {
  Brain,
  CircleQuestionMark,
  History,
  MessageCircle,
  Split,
  StickyNote,
  Wrench,
  type LucideIcon,
} from "lucide-react";
import type { StateType } from "@/lib/agents/graphs/schema";

interface StateLook {
  label: string;
  does: string;
  icon: LucideIcon;
  /** Sets `--tint`, which the parts of a state are coloured from. */
  tint: string;
}

export const STATE_TYPES: Record<StateType, StateLook> = {
  action: {
    label: "Action",
    does: "Speaks, then waits for the user",
    icon: MessageCircle,
    tint: "[--tint:var(--lane-agent)]",
  },
  decision: { label: "Decision", does: "Picks an exit, silently", icon: Split, tint: "[--tint:var(--lane-operator)]" },
  reflection: { label: "Reflection", does: "Thinks, and leaves a note", icon: Brain, tint: "[--tint:var(--info)]" },
  "tool-call": { label: "Tool call", does: "Calls one tool", icon: Wrench, tint: "[--tint:var(--lane-tools)]" },
  recall: { label: "Recall", does: "Looks things up in memory", icon: History, tint: "[--tint:var(--success)]" },
  annotation: {
    label: "Annotation",
    does: "Leaves a fixed note",
    icon: StickyNote,
    tint: "[--tint:var(--lane-system)]",
  },
};

export const STATE_TYPE_NAMES = Object.keys(STATE_TYPES) as StateType[];

const UNTYPED: StateLook = {
  label: "No type",
  does: "Choose what this state does",
  icon: CircleQuestionMark,
  tint: "[--tint:var(--faint)]",
};

export function lookOf(type: StateType | null): StateLook {
  return type ? STATE_TYPES[type] : UNTYPED;
}
