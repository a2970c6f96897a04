"use client";

import { lazy, Suspense, type ReactNode } from "react";
import { LoadingState } from "@/components/ui/states";

const CodeMirror = lazy(() => import("./code-mirror"));

export interface LineProblem {
  /** From 1. A problem with none is shown at the top. */
  line?: number;
  message: string;
}

export interface CodeEditorProps {
  /** Chooses the language. Another path is another document, with an undo history of its own. */
  path: string;
  value: string;
  onChange?: (value: string) => void;
  problems?: LineProblem[];
  /** Unique in the console. Keeps the undo history and the cursor while the document is closed. */
  memoryKey?: string;
  readOnly?: boolean;
  label: string;
  /** Moves the cursor there whenever this is a new object. */
  goTo?: { line: number };
  /** Someone else's text. Each difference from it is marked, with a button that takes theirs. */
  theirs?: string;
}

/** Fills its parent's height where the parent has one, and otherwise grows with its text. */
export function CodeEditor(props: CodeEditorProps): ReactNode {
  return (
    <Suspense fallback={<LoadingState />}>
      <CodeMirror key={`${props.path} ${props.readOnly}`} {...props} />
    </Suspense>
  );
}
