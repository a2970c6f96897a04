import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { listOf, textOf } from "@/components/graphs/document/loose";
import type { SketchState } from "@/components/graphs/document/sketch";
import { StateIcon } from "@/components/graphs/state-icon";
import { lookOf } from "@/components/graphs/state-types";
import { Badge } from "@/components/ui/badge";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";

/** What a state is for, what the agent can do in it, and the ways out. */
export function StateBrief({ state, isCurrent }: { state: SketchState; isCurrent: boolean }): ReactNode {
  const actions = listOf(state.fields.actions).map(textOf);
  return (
    <section
      aria-label={isCurrent ? "Current state" : "State"}
      tabIndex={0}
      className="h-[32%] shrink-0 overflow-y-auto border-t bg-surface px-4 py-3 -outline-offset-2"
    >
      <div className="flex items-center gap-2">
        <StateIcon type={state.type} />
        <h2 className="truncate font-semibold">{state.name}</h2>
        <span className="mr-auto text-xs text-faint">{lookOf(state.type).label}</span>
        {state.isStart && <Badge>Start</Badge>}
        {state.isTerminal && <Badge>Terminal</Badge>}
        {isCurrent && (
          <Badge dot tone="accent">
            Current
          </Badge>
        )}
      </div>
      <p className="mt-2 wrap-anywhere">{state.purpose}</p>
      <Facts className="mt-3 gap-x-4! text-xs">
        {actions.length > 0 && (
          <Fact label="Actions">
            <ul className="list-disc space-y-1 pl-3.5 marker:text-faint">
              {actions.map((action, index) => (
                <li key={index}>{action}</li>
              ))}
            </ul>
          </Fact>
        )}
        {state.tools.length > 0 && (
          <Fact label="Tools">
            <span className="flex flex-wrap gap-1">
              {state.tools.map((name) => (
                <Code key={name}>{name}</Code>
              ))}
            </span>
          </Fact>
        )}
        {state.exits.length > 0 && (
          <Fact label="Exits">
            <ul className="space-y-1">
              {state.exits.map(({ to, condition }, index) => (
                <li key={index} className="pl-3.5 -indent-3.5">
                  <ArrowRight className="mr-0.5 mb-px inline size-3 text-faint" />
                  <span className="mr-1 font-medium">{to}</span>{" "}
                  <span className="text-muted">{condition ?? "Always."}</span>
                </li>
              ))}
            </ul>
          </Fact>
        )}
      </Facts>
    </section>
  );
}
