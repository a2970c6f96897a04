import { useQuery } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import { Fragment, useMemo, useState, type ReactNode } from "react";
import GraphCanvas from "@/components/graphs/canvas/graph-canvas";
import { sketchOf, type SketchExit, type SketchState } from "@/components/graphs/document/sketch";
import { graphVersionQuery } from "@/components/graphs/queries";
import { Loaded } from "@/components/ui/states";
import { StateBrief } from "./state-brief";
import type { GraphRef, Walk } from "./walk";

const NO_TURN = { title: "The path of each turn will show here.", steps: [], stayedIn: null };

export default function GraphView({ graph, walk }: { graph: GraphRef; walk: Walk }): ReactNode {
  const query = useQuery(graphVersionQuery(graph.id, graph.version));
  return <Loaded query={query}>{({ definition }) => <LitGraph definition={definition} walk={walk} />}</Loaded>;
}

function LitGraph({ definition, walk }: { definition: unknown; walk: Walk }): ReactNode {
  const { current, visited, turn } = walk;
  const sketch = useMemo(() => sketchOf(definition), [definition]);
  // A state that was clicked is shown until the conversation moves on.
  const [peek, setPeek] = useState<{ state?: SketchState; during?: string }>({});
  const peeked = peek.during === current ? peek.state : undefined;
  const shown = peeked ?? sketch.states.find(({ name, isStart }) => (current ? name === current : isStart));

  const isOnPath = (from: SketchState, { to, condition }: SketchExit): boolean =>
    turn?.steps.some(
      (step) => step.from === from.name && step.state === to && (step.reason ?? condition) === condition,
    ) ?? false;

  return (
    <>
      <GraphCanvas
        sketch={sketch}
        density="compact"
        current={current}
        visited={current ? visited : undefined}
        selected={peeked}
        isOnPath={isOnPath}
        onSelect={(state) => setPeek({ state, during: current })}
      />
      <PathLine {...(turn ?? NO_TURN)} />
      {shown && <StateBrief state={shown} isCurrent={shown.name === current} />}
    </>
  );
}

function PathLine({ title, steps, stayedIn }: NonNullable<Walk["turn"]>): ReactNode {
  const names = [steps[0]?.from, ...steps.map(({ state }) => state)].filter(Boolean);
  return (
    <p
      role="status"
      aria-label="Path"
      className="flex shrink-0 flex-wrap items-center gap-x-1 border-t px-4 py-2 text-xs"
    >
      <span className="mr-1 text-faint">{title}</span>
      {names.map((name, index) => (
        <Fragment key={index}>
          {index > 0 && <ChevronRight role="img" aria-label="to" className="size-3 text-accent" />}
          <span className="font-medium">{name}</span>
        </Fragment>
      ))}
      {names.length === 0 && stayedIn && <span className="text-muted">in {stayedIn}, with no exit taken</span>}
    </p>
  );
}
