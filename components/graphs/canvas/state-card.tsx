import clsx from "clsx";
import { CircleAlert, CornerDownRight, Flag, Play, RotateCcw, Wrench, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/format";
import { titleOf, type SketchState } from "../document/sketch";
import { StateIcon } from "../state-icon";
import { lookOf } from "../state-types";
import type { Box } from "./layout";
import type { Link } from "./links";
import { useMarks } from "./marks";
import { useCamera } from "./use-camera";

interface StateCardProps {
  box: Box;
  state: SketchState;
  isDropTarget: boolean;
}

/** Its click reaches the canvas, which selects it. */
export function StateCard({ box, state, isDropTarget }: StateCardProps): ReactNode {
  const { density, selected, current, visited, problemsOf } = useMarks();
  const camera = useCamera();
  const { label, tint } = lookOf(state.type);
  const problems = problemsOf?.(state) ?? [];
  const facts = [
    titleOf(state),
    label.toLowerCase(),
    state.isStart && "start",
    state.isTerminal && "terminal",
    problems.length > 0 && formatCount(problems.length, "problem"),
  ];

  return (
    <button
      type="button"
      aria-label={facts.filter(Boolean).join(", ")}
      aria-pressed={state === selected}
      aria-current={state.name === current ? "step" : undefined}
      data-drop-target={isDropTarget || undefined}
      data-faulty={problems.length > 0 || undefined}
      data-unvisited={visited?.has(state.name) === false || undefined}
      onFocus={(event) => event.target.matches(":focus-visible") && camera.reveal(box)}
      className={clsx(tint, "graph-state", density === "full" ? "rounded-xl" : "rounded-lg")}
    >
      {density === "full" ? (
        <FullFace state={state} jumps={box.jumps} />
      ) : (
        <CompactFace state={state} jumps={box.jumps} />
      )}
      {problems.length > 0 && (
        <span title={problems.join("\n")} className="absolute -top-2.5 right-2.5">
          <Tag icon={CircleAlert} className="bg-danger text-surface" text={String(problems.length)} />
        </span>
      )}
    </button>
  );
}

function FullFace({ state, jumps }: { state: SketchState; jumps: Link[] }): ReactNode {
  const { label, does } = lookOf(state.type);
  return (
    <span className="flex size-full flex-col gap-1 px-2.5 py-2">
      <span className="flex items-center gap-2">
        <StateIcon type={state.type} />
        <span className="flex-1 truncate font-semibold">{titleOf(state)}</span>
        {state.type !== "tool-call" && state.tools.length > 0 && (
          <span title={state.tools.join(", ")} className="flex items-center gap-0.5 text-2xs text-faint tabular-nums">
            <Wrench className="size-3" />
            {state.tools.length}
          </span>
        )}
        <span className="text-2xs font-medium whitespace-nowrap text-(--tint)">{label}</span>
      </span>
      <span className={clsx("line-clamp-2 text-xs wrap-anywhere", state.purpose ? "text-muted" : "text-faint italic")}>
        {state.purpose || does}
      </span>
      {jumps.length > 0 && <Jumps jumps={jumps} />}
      <span className="absolute -top-2.5 left-2.5 flex gap-1">
        {state.isStart && <Tag icon={Play} className="bg-accent text-on-accent" text="Start" />}
        {state.isReturningStart && <Tag icon={RotateCcw} className="bg-info text-surface" text="Returning" />}
        {state.isTerminal && <Tag icon={Flag} className="bg-ink text-surface" text="End" />}
      </span>
    </span>
  );
}

function Jumps({ jumps }: { jumps: Link[] }): ReactNode {
  const { onSelect } = useMarks();
  return (
    <span className="mt-auto grid grid-cols-[repeat(2,minmax(0,max-content))] gap-1">
      {jumps.map(({ id, from, exit }) => (
        <span
          key={id}
          title={exit.condition ?? "Always"}
          onClick={(event) => {
            event.stopPropagation();
            onSelect(from, exit);
          }}
          className={clsx(
            "flex h-4.5 items-center gap-1 rounded border border-dashed px-1 text-2xs hover:border-accent",
            exit.condition === "" ? "border-danger text-danger" : "border-line-strong text-muted",
          )}
        >
          <CornerDownRight className="size-2.5 shrink-0" />
          <span className="truncate">{exit.to}</span>
        </span>
      ))}
    </span>
  );
}

function CompactFace({ state, jumps }: { state: SketchState; jumps: Link[] }): ReactNode {
  return (
    <span title={state.purpose} className="flex size-full items-center gap-1.5 pr-2.5 pl-1.5">
      <StateIcon type={state.type} />
      <span className="flex-1 truncate text-xs font-semibold">{titleOf(state)}</span>
      {jumps.length > 0 && <CornerDownRight className="-mr-1 size-2.5 shrink-0 opacity-60" />}
      {state.isStart && <Play className="size-2.5 shrink-0 fill-current opacity-60" />}
      {state.isTerminal && <Flag className="size-3 shrink-0 fill-current opacity-60" />}
    </span>
  );
}

function Tag({ icon: Icon, className, text }: { icon: LucideIcon; className: string; text: string }): ReactNode {
  return (
    <span className={clsx("flex h-4 items-center gap-1 rounded-full px-1.5 text-[0.625rem] font-semibold", className)}>
      <Icon className="size-2.5" strokeWidth={2.75} />
      {text}
    </span>
  );
}
