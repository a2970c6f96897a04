import { lazy, Suspense, useState, type ReactNode } from "react";
import { LoadingState } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import type { GraphRef, Walk } from "./walk";

const GraphView = lazy(() => import("./graph-view"));

const TABS = [
  { value: "graph", label: "Graph" },
  { value: "turns", label: "Turns" },
] as const;

/** Puts the graph in a tab beside `children`, the turns. */
export function GraphTabs({ graph, walk, children }: { graph: GraphRef; walk: Walk; children: ReactNode }): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]["value"]>("graph");
  return (
    <Tabs label="Inspect" tabs={TABS} value={tab} onChange={setTab} listClassName="bg-surface px-2">
      {tab === "turns" && children}
      {tab === "graph" && (
        <Suspense fallback={<LoadingState />}>
          <GraphView key={`${graph.id} ${graph.version}`} graph={graph} walk={walk} />
        </Suspense>
      )}
    </Tabs>
  );
}
