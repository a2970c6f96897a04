import type { Actor } from "@/lib/access/actor";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { getAgent, listAgents } from "./read";
import type { AgentNeeds } from "./schema";

export async function listSecretNeeds(actor: Actor, page: PageQuery): Promise<Page<AgentNeeds>> {
  const agents = await listAgents(actor, page);
  const data: AgentNeeds[] = [];
  // One at a time, so that a page of them does not take every database connection.
  for (const { id, name } of agents.data) {
    const { secrets } = await getAgent(actor, id);
    data.push({ agent_id: id, agent_name: name, secrets });
  }
  return { ...agents, data };
}
