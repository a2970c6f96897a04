import { keepPreviousData, useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { ApiError } from "@/components/api/error";
import type { Finding, Service } from "./service";

export function useService(id: string): UseQueryResult<Service> {
  return useQuery({
    queryKey: ["agents", "services", id],
    queryFn: () => dataOf(api.GET("/services/{id}", { params: { path: { id } } })),
  });
}

export function useReloadServices(): () => Promise<void> {
  const queryClient = useQueryClient();
  return () => queryClient.invalidateQueries({ queryKey: ["agents", "services"] });
}

export function useGraphChoices(): UseQueryResult<Schemas["Graph"][]> {
  return useQuery({
    queryKey: ["graphs", "choices"],
    queryFn: () => allPages((query) => api.GET("/graphs", { params: { query } })),
  });
}

/** What a change would do. `change` is null where a rule forbids it. */
export interface DryRun {
  change: Schemas["VersionSetChange"] | null;
  findings: Finding[];
}

/** Asks the server, whose rules are the only ones, what `request` would do. */
export function useDryRun(
  serviceId: string,
  request: object,
  send: () => Promise<Schemas["VersionSetChange"]>,
): UseQueryResult<DryRun> {
  return useQuery({
    queryKey: ["agents", "services", serviceId, "dry-run", request],
    queryFn: () => send().then((change) => ({ change, findings: change.warnings }), brokenRules),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

function brokenRules(error: unknown): DryRun {
  if (!(error instanceof ApiError) || error.code !== "rules_broken") throw error;
  return { change: null, findings: (error.details as { findings: Finding[] }).findings };
}
