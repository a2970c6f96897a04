import clsx from "clsx";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";

interface StepProps {
  icon: ReactNode;
  title: string;
  note?: ReactNode;
  /** Work that the user does not see. */
  isSide?: boolean;
  defaultOpen?: boolean;
  children: ReactNode;
}

/** One line of a trace, which opens. */
export function Step({ icon, title, note, isSide, defaultOpen, children }: StepProps): ReactNode {
  const summary = (
    <>
      {icon}
      <span className={clsx("flex-1 truncate text-xs font-medium", isSide && "text-muted")}>{title}</span>
      <span className="flex items-center gap-1 text-xs whitespace-nowrap text-faint">{note}</span>
    </>
  );
  return (
    <Disclosure
      summary={summary}
      defaultOpen={defaultOpen}
      className={clsx("rounded-lg border", isSide ? "border-dashed border-line-strong" : "bg-surface")}
    >
      {children}
    </Disclosure>
  );
}
