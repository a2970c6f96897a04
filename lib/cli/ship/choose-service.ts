import { Option } from "commander";
import type { Service } from "@/lib/agents/services/schema";
import { find, whatThereIs } from "../api/find";
import type { Session } from "../environments/connect";
import { usageFault } from "../failure";
import { links } from "../folder/own-files";

export const serviceOption = (): Option =>
  new Option("-s, --service <service>", "a name or id (default: this folder's, or the only one)");

/** The service that was named. With none named: that of this folder's agent, or the workspace's only one. */
export async function chooseService({ api, host, environment }: Session, named: string | undefined): Promise<Service> {
  if (named !== undefined) return find(api, "service", named);
  const all = await api.list<Service>("/services");
  const agentId = links.get(host.cwd, environment)?.agent_id;
  const [only, another] = agentId ? all.filter((service) => service.agent_id === agentId) : all;
  if (only && !another) return only;
  throw usageFault(`Name a service with -s. ${whatThereIs(all, "service")}`);
}
