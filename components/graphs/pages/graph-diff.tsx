import type { ReactNode } from "react";
import { TextDiff } from "@/components/editor/text-diff";
import { GRAPH_FILE } from "../starter-graph";

export function GraphDiff({ before, after }: { before: string | null; after: string }): ReactNode {
  if (before === after) return <p className="text-muted">The two are the same.</p>;
  return (
    <section aria-label="Changes" className="overflow-clip rounded-lg border">
      <TextDiff path={GRAPH_FILE} before={before} after={after} />
    </section>
  );
}
