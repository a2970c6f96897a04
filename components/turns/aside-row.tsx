import clsx from "clsx";
import { ArrowRight, Cpu, GraduationCap, Unplug, Wrench, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { STATE_TYPES } from "@/components/graphs/state-types";
import type { Aside } from "./asides";
import { BehaviorChip, CHIP } from "./behavior-chip";
import { sideLabel } from "./side-work";
import type { EventOf } from "./use-turns";

/** States, behaviors, skills and side work, in the order that they came, drawn more quietly than what was said. */
export function AsideRow({ events }: { events: Aside[] }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-1.5">
      {worthShowing(events).map((event) => (
        <AsideItem key={event.seq} event={event} />
      ))}
    </div>
  );
}

/** A side task is named once, however many calls it took. An exit check that led somewhere is told by its state. */
function worthShowing(events: Aside[]): Aside[] {
  const tasks = events.map((event) => (event.type === "model.called" && event.side ? sideLabel(event.side) : null));
  return events.filter((event, index) => {
    if (event.type !== "model.called") return true;
    const hasLedOn = events.slice(index).some(({ type }) => type === "state.entered");
    return tasks.indexOf(tasks[index] ?? null) === index && !(event.side?.kind === "navigation" && hasLedOn);
  });
}

function AsideItem({ event }: { event: Aside }): ReactNode {
  switch (event.type) {
    case "state.entered":
      return (
        <span className="flex min-w-0 items-center gap-1.5">
          {event.from && <ArrowRight className="size-3 shrink-0 text-faint" />}
          <StateChip event={event} />
        </span>
      );
    case "behavior.fired":
      return <BehaviorChip event={event} />;
    case "skill.loaded":
      return (
        <span className={clsx(CHIP, "border-info/30 bg-info/5")}>
          <GraduationCap role="img" aria-label="Skill loaded" className="size-3 shrink-0 text-info" />
          <span className="truncate font-medium">{event.name}</span>
        </span>
      );
    case "state.noted":
      return (
        <p className="ml-3 w-full border-l-2 border-line-strong pl-2.5 text-xs wrap-anywhere whitespace-pre-wrap text-muted italic">
          <span className="sr-only">Note from {event.state}: </span>
          {event.text}
        </p>
      );
    case "side.tool_used":
      return <SideWork icon={Wrench} text={event.status === "error" ? `${event.name} failed` : event.name} />;
    case "tools.unavailable":
      return (
        <span title={event.message} className={clsx(CHIP, "border-warning/30 bg-warning/5")}>
          <Unplug className="size-3 shrink-0 text-warning" />
          <span className="truncate font-medium">{event.source} is unavailable</span>
        </span>
      );
    case "model.called":
      return event.side && <SideWork icon={Cpu} text={sideLabel(event.side)} />;
  }
}

function StateChip({ event }: { event: EventOf<"state.entered"> }): ReactNode {
  const { icon: Icon, tint } = STATE_TYPES[event.state_type];
  return (
    <span title={event.reason ?? undefined} className={clsx(CHIP, tint, "border-(--tint)/30 bg-(--tint)/5")}>
      <Icon role="img" aria-label="Entered state" className="size-3 shrink-0 text-(--tint)" />
      <span className="truncate font-medium">{event.state}</span>
    </span>
  );
}

function SideWork({ icon: Icon, text }: { icon: LucideIcon; text: string }): ReactNode {
  return (
    <span
      title="Side work, which the user does not see"
      className="inline-flex min-w-0 items-center gap-1 pr-1 text-2xs text-faint"
    >
      <Icon role="img" aria-label="Side work" className="size-3 shrink-0" />
      <span className="truncate">{text}</span>
    </span>
  );
}
