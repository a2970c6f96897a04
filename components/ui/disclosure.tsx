"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";

interface DisclosureProps {
  summary: ReactNode;
  defaultOpen?: boolean;
  className?: string;
  /** Rendered only while open, so it may fetch or recurse. */
  children: ReactNode;
}

export function Disclosure({ summary, defaultOpen = false, className, children }: DisclosureProps): ReactNode {
  const [isOpen, setOpen] = useState(defaultOpen);
  return (
    <div className={className}>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="flex min-h-8 w-full items-center gap-2 rounded-[inherit] px-2 text-left -outline-offset-2 hover:bg-ink/3"
      >
        <ChevronRight className={clsx("size-3.5 shrink-0 text-faint transition-transform", isOpen && "rotate-90")} />
        {summary}
      </button>
      {isOpen && <div className="space-y-2 px-2 pt-1 pb-2">{children}</div>}
    </div>
  );
}
