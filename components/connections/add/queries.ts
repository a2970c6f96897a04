import { useQuery, type QueryClient, type UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";

/** What each way to add a connection is given. */
export interface WayProps {
  agentId: string;
  onAdded: (name: string) => Promise<void>;
  /** Shown last, above the button. */
  children: ReactNode;
}

export function usePackages(): UseQueryResult<Schemas["Package"][]> {
  return useQuery({
    queryKey: ["packages"],
    queryFn: async () => (await dataOf(api.GET("/packages"))).data,
    staleTime: Infinity,
  });
}

export function useAgentPackages(id: string, version?: number): UseQueryResult<Schemas["AgentPackages"]> {
  return useQuery({
    queryKey: ["agents", id, "packages", version],
    queryFn: () => dataOf(api.GET("/agents/{id}/packages", { params: { path: { id }, query: { version } } })),
  });
}

export function useSyncState(id: string, name: string): UseQueryResult<Schemas["SyncState"]> {
  return useQuery({
    queryKey: ["connections", "sync", id, name],
    queryFn: () => dataOf(api.GET("/agents/{id}/connections/{name}/sync", { params: { path: { id, name } } })),
  });
}

export async function reloadConnections(queryClient: QueryClient): Promise<void> {
  await Promise.all(["connections", "agents"].map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}

/** Saves a new connection's files, given by their names in its folder. It never replaces one that is there. */
export async function saveConnection(id: string, name: string, texts: Record<string, string | object>): Promise<void> {
  const params = { path: { id } };
  const folder = `connections/${name}/`;
  const [agent, packaged] = await Promise.all([
    dataOf(api.GET("/agents/{id}", { params })),
    dataOf(api.GET("/agents/{id}/packages", { params })),
  ]);
  if ([...agent.files, ...packaged.files].some(({ path }) => path.startsWith(folder))) {
    throw new Error(`This agent already has a connection named ${name}. Choose another name.`);
  }
  const files = Object.entries(texts).map(([file, text]) => ({
    path: folder + file,
    content: `${typeof text === "string" ? text : JSON.stringify(text, null, 2)}\n`,
  }));
  const body = { files, base_version: agent.version, summary: `Added the connection ${name}` };
  await api.POST("/agents/{id}/versions", { params, body });
}
