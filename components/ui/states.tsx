import type { UseQueryResult } from "@tanstack/react-query";
import clsx from "clsx";
import { CircleAlert, RotateCw, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";

function Skeleton({ className }: { className?: string }): ReactNode {
  return <div className={clsx("animate-pulse rounded bg-hover", className)} />;
}

const LINE_WIDTHS = ["w-2/5", "w-4/5", "w-3/5", "w-2/3"];

export function LoadingState(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="flex flex-col gap-4 p-4">
      {LINE_WIDTHS.map((width) => (
        <Skeleton key={width} className={clsx("h-4", width)} />
      ))}
    </div>
  );
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** The next thing to do. */
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="m-auto flex max-w-md flex-col items-center px-6 py-10 text-center">
      <span className="mb-3 grid size-10 place-items-center rounded-xl border bg-sunken text-muted shadow-control">
        <Icon className="size-4.5" />
      </span>
      <p className="text-base font-medium">{title}</p>
      {children && <p className="mt-1 text-balance wrap-anywhere text-muted">{children}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: Error; onRetry: () => void }): ReactNode {
  const retry = (
    <Button icon={RotateCw} onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <div role="alert" className="m-auto">
      <EmptyState icon={CircleAlert} title="This could not be loaded" action={retry}>
        {error.message}
      </EmptyState>
    </div>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Shows a query's loading and error states, and its children once there is data. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorState error={query.error} onRetry={query.refetch} />;
  return <LoadingState />;
}
