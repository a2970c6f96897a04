import clsx from "clsx";
import type { ReactNode } from "react";
import type { StateType } from "@/lib/agents/graphs/schema";
import { lookOf } from "./state-types";

export function StateIcon({ type }: { type: StateType | null }): ReactNode {
  const { icon: Icon, tint } = lookOf(type);
  return (
    <span
      data-state-icon
      className={clsx(tint, "grid size-6 shrink-0 place-items-center rounded-md bg-(--tint)/12 text-(--tint)")}
    >
      <Icon className="size-3.5" />
    </span>
  );
}
