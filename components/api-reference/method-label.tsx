import clsx from "clsx";
import type { ReactNode } from "react";

const COLORS: Record<string, string> = {
  GET: "text-info",
  QUERY: "text-info",
  POST: "text-success",
  MUTATION: "text-success",
  DELETE: "text-danger",
};

export function MethodLabel({ method, className }: { method: string; className?: string }): ReactNode {
  return (
    <span className={clsx("shrink-0 font-mono font-semibold", COLORS[method] ?? "text-warning", className)}>
      {method}
    </span>
  );
}
