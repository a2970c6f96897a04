import clsx from "clsx";
import { GraduationCap, Sparkles, StickyNote } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { STATE_TYPES } from "@/components/graphs/state-types";
import { Fact, Facts } from "@/components/ui/facts";
import { Step } from "./step";
import type { EventOf } from "./use-turns";

export function StateStep({ event }: { event: EventOf<"state.entered"> }): ReactNode {
  const { icon: Icon, tint, label } = STATE_TYPES[event.state_type];
  return (
    <Step
      icon={<Icon className={clsx(tint, "size-3.5 text-(--tint)")} />}
      title={`Entered ${event.state}`}
      note={label}
    >
      <Facts className="px-1 text-xs">
        <Fact label="From">{event.from ?? "The start"}</Fact>
        {event.reason && <Fact label="Because">{event.reason}</Fact>}
        {event.actions.length > 0 && (
          <Fact label="Actions">
            <ol className="list-inside list-decimal space-y-1">
              {event.actions.map((action, index) => (
                <li key={index}>{action}</li>
              ))}
            </ol>
          </Fact>
        )}
      </Facts>
    </Step>
  );
}

export function NoteStep({ event }: { event: EventOf<"state.noted"> }): ReactNode {
  return (
    <Step icon={<StickyNote className="size-3.5 text-lane-system" />} title={`Note from ${event.state}`}>
      <p className="px-1 text-xs wrap-anywhere whitespace-pre-wrap">{event.text}</p>
    </Step>
  );
}

export function BehaviorStep({ event }: { event: EventOf<"behavior.fired"> }): ReactNode {
  const icon = <Sparkles className="size-3.5 text-lane-operator" />;
  return (
    <Step icon={icon} title={`Behavior ${event.name}`} note={`score ${event.score.toFixed(2)}`}>
      <Facts className="px-1 text-xs">
        <Fact label="Behavior">
          <Link href={`/behaviors/${event.behavior_id}`} className="link">
            {event.name}
          </Link>
          , version {event.behavior_version}
        </Fact>
        <Fact label="Closest trigger">{event.trigger}</Fact>
        {event.confirmed && <Fact label="Borderline">A language model confirmed it</Fact>}
      </Facts>
    </Step>
  );
}

export function SkillStep({ event: { name, score } }: { event: EventOf<"skill.loaded"> }): ReactNode {
  const icon = <GraduationCap className="size-3.5 text-info" />;
  return (
    <Step icon={icon} title={`Skill ${name}`} note={score === null ? "asked for" : `score ${score.toFixed(2)}`}>
      <p className="px-1 text-xs text-muted">
        {score === null ? "The model asked for this skill." : "It was loaded because it is close to the message."}
      </p>
    </Step>
  );
}
