import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf } from "@/components/api/client";

/** Whether the instance still waits for its first account. */
export function useNeedsOwner(): UseQueryResult<boolean> {
  return useQuery({ queryKey: ["setup"], queryFn: async () => !(await dataOf(api.GET("/setup"))).has_owner });
}

export function useHasAccounts(): UseQueryResult<boolean> {
  return useQuery({
    queryKey: ["setup", "accounts"],
    queryFn: async () => (await dataOf(api.GET("/setup"))).has_accounts,
  });
}
