"use client";

import { lazy, Suspense, type ReactNode } from "react";
import { LoadingState } from "@/components/ui/states";

const DiffTable = lazy(() => import("./diff-table"));

export interface TextDiffProps {
  path: string;
  /** Null where there was no such file, as `after` is where there is none any more. */
  before: string | null;
  after: string | null;
}

/** The lines that differ, with a few around them. It has no frame of its own. */
export function TextDiff(props: TextDiffProps): ReactNode {
  return (
    <Suspense fallback={<LoadingState />}>
      <DiffTable {...props} />
    </Suspense>
  );
}
