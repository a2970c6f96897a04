import clsx from "clsx";
import type { ReactNode } from "react";
import { LANES } from "@/components/timeline/lanes";
import type { Lane } from "@/lib/insight/timeline/schema";

/** A line of a conversation, labelled in its lane's colour. Plain text keeps its line breaks. */
export function LabelledLine({
  lane,
  label,
  children,
}: {
  lane: Lane;
  label?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex items-baseline gap-3">
      <span className={clsx("w-13 shrink-0 text-xs font-medium", LANES[lane].color)}>{label ?? LANES[lane].label}</span>
      <div className={clsx("min-w-0 flex-1 wrap-anywhere", typeof children === "string" && "whitespace-pre-wrap")}>
        {children}
      </div>
    </div>
  );
}
