import clsx from "clsx";
import type { ReactNode } from "react";

export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  const [initial] = name.trim();
  return (
    <span
      aria-hidden
      className={clsx(
        "inline-grid size-6 shrink-0 place-items-center rounded-full border border-line-strong bg-surface text-2xs font-semibold text-muted uppercase",
        className,
      )}
    >
      {initial}
    </span>
  );
}
