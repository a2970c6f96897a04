import clsx from "clsx";
import type { ReactNode } from "react";

interface CardProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding, for a table or a list that reaches the edges. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: CardProps): ReactNode {
  return (
    <section aria-label={title} className={clsx("min-w-0 overflow-clip rounded-lg border bg-surface", className)}>
      <div className="flex min-h-11 items-center justify-between gap-x-3 gap-y-1 border-b max-sm:flex-wrap px-4 py-2">
        <div className={clsx("min-w-0", description && "py-1 max-sm:grow max-sm:basis-44")}>
          <h2 className="font-semibold">{title}</h2>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {actions && <div className="flex shrink-0 items-center gap-2">{actions}</div>}
      </div>
      <div className={clsx(!flush && "p-4")}>{children}</div>
    </section>
  );
}
