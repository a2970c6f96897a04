import { queryOptions, useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";

export type ServiceSandbox = Schemas["ServiceSandbox"];
export type SandboxSetup = NonNullable<ServiceSandbox["setup"]>;

const STATUS_EVERY_MS = 5000;

export function sandboxKey(serviceId: string, ...rest: string[]): string[] {
  return ["agents", "services", serviceId, "sandbox", ...rest];
}

export function sandboxQuery(id: string) {
  return queryOptions({
    queryKey: sandboxKey(id),
    queryFn: () => dataOf(api.GET("/configs/{id}/workspace", { params: { path: { id } } })),
  });
}

export function useServiceSandbox(id: string): UseQueryResult<ServiceSandbox> {
  return useQuery({ ...sandboxQuery(id), refetchInterval: STATUS_EVERY_MS });
}

export function useReloadSandbox(serviceId: string): () => Promise<void> {
  const queryClient = useQueryClient();
  return () => queryClient.invalidateQueries({ queryKey: sandboxKey(serviceId) });
}
