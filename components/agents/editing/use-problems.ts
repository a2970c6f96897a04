import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { inReadingOrder } from "@/components/editor/problem-order";
import type { FileProblem } from "@/lib/agents/files/schema";
import { useSettled } from "../use-settled";
import { asEdits, type Draft } from "./draft";

/** What the server would refuse in these drafts, asked whenever typing pauses. */
export function useProblems({ id, latest_version }: Schemas["Agent"], drafts: Draft[]): FileProblem[] {
  const files = asEdits(useSettled(drafts));
  const { data } = useQuery({
    queryKey: ["agent-problems", id, latest_version, files],
    queryFn: async ({ signal }) =>
      files.length === 0
        ? { problems: [] }
        : dataOf(api.POST("/agents/{id}/validate", { params: { path: { id } }, body: { files }, signal })),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  return drafts.length > 0 && data ? inReadingOrder(data.problems) : [];
}
