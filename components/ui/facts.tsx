import clsx from "clsx";
import type { ReactNode } from "react";

/** Labelled values, one to a line. */
export function Facts({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return <dl className={clsx("grid grid-cols-[auto_minmax(0,1fr)] gap-x-6 gap-y-2", className)}>{children}</dl>;
}

export function Fact({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <dt className="text-faint">{label}</dt>
      <dd className="wrap-anywhere">{children}</dd>
    </>
  );
}

/** One figure that should be read at a glance. */
export function Stat({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <dl className="min-w-0">
      <dt className="text-2xs text-faint">{label}</dt>
      <dd className="truncate text-base font-medium tabular-nums">{children}</dd>
    </dl>
  );
}
