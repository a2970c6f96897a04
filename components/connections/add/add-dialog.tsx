import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useLiveServices } from "@/components/agents/live-notice";
import { NoAgents } from "@/components/agents/new-agent";
import { useAllAgents } from "@/components/agents/queries";
import { Dialog } from "@/components/ui/dialog";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import { connectionUrl } from "../queries";
import { ByHand } from "./by-hand";
import { FromDocument } from "./from-document";
import { McpServer } from "./mcp-server";
import { reloadConnections } from "./queries";
import { ReadyMade } from "./ready-made";

const FORMS = { package: ReadyMade, document: FromDocument, hand: ByHand, mcp: McpServer };
const WAYS = [
  { value: "package", label: "Ready-made" },
  { value: "document", label: "Document" },
  { value: "hand", label: "By hand" },
  { value: "mcp", label: "MCP" },
] as const;

export default function AddDialog({ agentId: given, onClose }: { agentId?: string; onClose: () => void }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const agents = useAllAgents();
  const [chosen, setChosen] = useState(given);
  const [way, setWay] = useState<keyof typeof FORMS>("package");
  const agentId = chosen ?? agents.data?.[0]?.id;
  const WayForm = FORMS[way];

  async function finish(agent_id: string, name: string): Promise<void> {
    toast.success(`Added ${name}`);
    router.push(connectionUrl({ agent_id, name }));
    await reloadConnections(queryClient);
    onClose();
  }

  return (
    <Dialog
      size="lg"
      title="Add a connection"
      description="It is saved as a new version of the agent, and you can change its files afterwards."
      onClose={onClose}
    >
      <Loaded query={agents}>
        {(all) =>
          agentId ? (
            <div className="flex flex-col gap-4">
              <div className="flex flex-wrap items-center justify-between gap-3">
                <Segmented label="Kind of connection" options={WAYS} value={way} onChange={setWay} />
                <label className="flex min-w-0 items-center gap-2 text-xs font-medium">
                  Agent
                  <Select
                    options={all.map(({ id, name }) => ({ value: id, label: name }))}
                    value={agentId}
                    onChange={setChosen}
                    className="w-52"
                  />
                </label>
              </div>
              <WayForm agentId={agentId} onAdded={(name) => finish(agentId, name)}>
                <LiveLine agentId={agentId} />
              </WayForm>
            </div>
          ) : (
            <NoAgents />
          )
        }
      </Loaded>
    </Dialog>
  );
}

function LiveLine({ agentId }: { agentId: string }): ReactNode {
  if (!useLiveServices(agentId)?.length) return null;
  return (
    <p className="text-xs text-warning">This agent&apos;s release is not pinned, so its clients get this at once.</p>
  );
}
