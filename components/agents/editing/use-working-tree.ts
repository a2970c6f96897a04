import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import type { Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import type { FileProblem, Files } from "@/lib/agents/files/schema";
import { treeQuery } from "../queries";
import { filesIn, withDrafts, withWrites, type Draft, type Writes } from "./draft";
import { useDraftStore } from "./draft-store";
import { useProblems } from "./use-problems";

/** An agent's files as the person at this tab has them. */
export interface WorkingTree {
  query: UseQueryResult<Schemas["AgentTree"]>;
  saved: Files;
  files: Files;
  drafts: Draft[];
  problems: FileProblem[];
  canEdit: boolean;
  write: (writes: Writes) => void;
}

const NO_DRAFTS: Draft[] = [];

/** With `oldVersion`, that version as it was saved. */
export function useWorkingTree(agent: Schemas["Agent"], oldVersion?: number): WorkingTree {
  const query = useQuery(treeQuery(agent.id, oldVersion));
  const { data: tree, refetch } = query;
  const isBehind = !oldVersion && tree !== undefined && tree.version < agent.latest_version;
  useEffect(() => {
    if (isBehind) void refetch();
  }, [isBehind, agent.latest_version, refetch]);

  const store = useDraftStore(agent.id);
  const drafts = oldVersion ? NO_DRAFTS : store.drafts;
  const saved = useMemo(() => (tree ? filesIn(tree) : new Map<string, string>()), [tree]);
  return {
    query,
    saved,
    files: useMemo(() => withDrafts(saved, drafts), [saved, drafts]),
    drafts,
    problems: useProblems(agent, drafts),
    canEdit: useCan("agent.write") && !oldVersion,
    write: (writes) => store.change((current) => withWrites(current, saved, writes)),
  };
}
