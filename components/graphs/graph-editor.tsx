"use client";

import { lazy, Suspense, type ReactNode } from "react";
import { LoadingState } from "@/components/ui/states";
import type { FileProblem } from "@/lib/agents/files/schema";

// The canvas, its layout and the YAML parser together weigh more than the rest of a page.
const Workbench = lazy(() => import("./editor/workbench"));

export interface GraphEditorProps {
  /** The text of `graph.yaml`. */
  value: string;
  onChange?: (value: string) => void;
  /** Problems that the graph alone does not show. The editor finds the others itself. */
  problems?: FileProblem[];
  /** The agent's tools, offered as suggestions. */
  toolNames?: string[];
  readOnly?: boolean;
}

/** Fills a flex column. Give it a `key` for each file, since it keeps an undo history. */
export function GraphEditor(props: GraphEditorProps): ReactNode {
  return (
    <Suspense fallback={<LoadingState />}>
      <Workbench {...props} />
    </Suspense>
  );
}
