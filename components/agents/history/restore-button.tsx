import { useQueryClient } from "@tanstack/react-query";
import { History } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { ApiError } from "@/components/api/error";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { useUrlState } from "@/components/ui/use-url-state";
import { AgentDiff } from "../agent-diff";
import { LiveNotice } from "../live-notice";

const OVERTAKEN = "Someone has just saved another version, so nothing was restored. Look at the changes again.";

export function RestoreButton({ agent, version }: { agent: Schemas["Agent"]; version: number }): ReactNode {
  const { id, latest_version: latest } = agent;
  const queryClient = useQueryClient();
  const [, change] = useUrlState({ from: "", to: "", version: "" });
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);

  async function restore(): Promise<void> {
    try {
      const body = { version, base_version: latest };
      const saved = await dataOf(api.POST("/agents/{id}/restore", { params: { path: { id } }, body }));
      const isNew = saved.changed.length > 0;
      toast.success(isNew ? `Restored as version ${saved.version}` : `Version ${latest} already has these files`);
      close();
      change({ from: "", to: "", version: "" });
    } catch (error) {
      throw error instanceof ApiError && error.code === "version_conflict" ? new Error(OVERTAKEN) : error;
    } finally {
      await queryClient.invalidateQueries({ queryKey: ["agents"] });
    }
  }

  if (!useCan("agent.write")) return null;
  return (
    <>
      <Button icon={History} onClick={() => setOpen(true)}>
        Restore version {version}
      </Button>
      {isOpen && (
        <Dialog
          size="lg"
          title={`Restore version ${version}?`}
          description={`Its files become version ${latest + 1}, and the history stays whole. This is what changes from version ${latest}.`}
          onClose={close}
        >
          <Form submitLabel="Restore" align="end" onSubmit={restore} actions={<Button onClick={close}>Cancel</Button>}>
            <div className="max-h-[50vh] overflow-y-auto">
              <AgentDiff agentId={id} from={latest} to={version} />
            </div>
            <LiveNotice agentId={id} />
          </Form>
        </Dialog>
      )}
    </>
  );
}
