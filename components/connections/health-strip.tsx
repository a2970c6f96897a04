import clsx from "clsx";
import type { ReactNode } from "react";
import type { Tone } from "@/components/ui/badge";
import { HEALTH, type Health } from "./health";
import type { Connection } from "./queries";

const LAMPS: Partial<Record<Tone, string>> = { success: "bg-success", warning: "bg-warning", danger: "bg-danger" };

export function healthOf({ probe }: Connection): Health {
  return probe?.status ?? "unprobed";
}

interface HealthStripProps {
  connections: Connection[];
  chosen: string;
  onChoose: (health: Health | "") => void;
}

/** How many connections have each result. A count is also a filter. */
export function HealthStrip({ connections, chosen, onChoose }: HealthStripProps): ReactNode {
  return (
    <div role="group" aria-label="Health" className="flex shrink-0 divide-x overflow-x-auto border-b">
      {(Object.keys(HEALTH) as Health[]).map((health) => {
        const { label, tone } = HEALTH[health];
        const count = connections.filter((connection) => healthOf(connection) === health).length;
        return (
          <button
            key={health}
            type="button"
            aria-pressed={chosen === health}
            onClick={() => onChoose(chosen === health ? "" : health)}
            className={clsx(
              "min-w-fit flex-1 basis-0 px-4 py-2.5 text-left -outline-offset-2 hover:bg-sunken aria-pressed:bg-accent/6 aria-pressed:shadow-[inset_0_-2px_var(--accent)]",
              count === 0 && chosen !== health && "max-md:hidden",
            )}
          >
            <span className="flex items-center gap-1.5 text-xs whitespace-nowrap text-muted">
              <span className={clsx("size-1.5 rounded-full", (count > 0 && LAMPS[tone]) || "bg-line-strong")} />
              {label}
            </span>{" "}
            <span className={clsx("text-lg tabular-nums", count > 0 ? "font-semibold" : "text-faint")}>{count}</span>
          </button>
        );
      })}
    </div>
  );
}
