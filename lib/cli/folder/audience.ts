import { RELEASE, type Service } from "@/lib/agents/services/schema";
import type { Api } from "../api/client";

/** The services on which a save of this agent reaches users at once, because `release` pins no version. */
export async function liveServicesOf(api: Api, agentId: string): Promise<Service[]> {
  const services = await api.list<Service>("/services", { agent_id: agentId });
  const isLive = ({ version_sets }: Service) =>
    version_sets.some(({ name, agent_version }) => name === RELEASE && agent_version === null);
  return services.filter(isLive);
}
