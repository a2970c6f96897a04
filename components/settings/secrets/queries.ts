import { useQuery, type QueryClient, type UseQueryResult } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, type Schemas } from "@/components/api/client";

export interface AgentName {
  agent_id: string;
  agent_name: string;
}

export interface WorkspaceSecret {
  name: string;
  /** Null for one that an agent needs and that nobody has set. */
  updated_at: string | null;
  agents: AgentName[];
}

/** Those that are set and those that are missing, the missing first. */
export function useWorkspaceSecrets(): UseQueryResult<WorkspaceSecret[]> {
  return useQuery({
    queryKey: ["secrets", "workspace"],
    async queryFn() {
      const [stored, needs] = await Promise.all([
        allPages((query) => api.GET("/secrets", { params: { query } })),
        allPages((query) => api.GET("/secret-needs", { params: { query } })),
      ]);
      return withNeeds(stored, needs);
    },
  });
}

function withNeeds(stored: Schemas["Secret"][], needs: Schemas["AgentNeeds"][]): WorkspaceSecret[] {
  const missing = needs.flatMap(({ secrets }) => secrets.filter(({ status }) => status === "missing"));
  const sortedNames = (secrets: { name: string }[]): string[] => secrets.map(({ name }) => name).sort();

  return [...new Set([...sortedNames(missing), ...sortedNames(stored)])].map((name) => ({
    name,
    updated_at: stored.find((secret) => secret.name === name)?.updated_at ?? null,
    agents: needs.filter(({ secrets }) => secrets.some((secret) => secret.name === name)),
  }));
}

/** A secret may connect a model, and meet a need of an agent or of a connection. */
export async function reloadSecrets(queryClient: QueryClient): Promise<void> {
  const keys = ["secrets", "models", "agents", "connections"];
  await Promise.all(keys.map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}
