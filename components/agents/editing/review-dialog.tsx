import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { formatCount } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { FileDiffs } from "../file-diffs";
import { LiveNotice } from "../live-notice";
import type { DraftStore } from "./draft-store";

interface ReviewDialogProps {
  agent: Schemas["Agent"];
  store: DraftStore;
  onSave: (summary: string) => Promise<unknown>;
  onClose: () => void;
}

export function ReviewDialog({ agent, store, onSave, onClose }: ReviewDialogProps): ReactNode {
  const { drafts, change } = store;

  function discard(): void {
    change(() => []);
    onClose();
    const undo = (): void =>
      change((since) => [...drafts.filter(({ path }) => !since.some((draft) => draft.path === path)), ...since]);
    toast(`Discarded changes to ${formatCount(drafts.length, "file")}`, { action: { label: "Undo", onClick: undo } });
  }

  return (
    <Dialog size="lg" title="Unsaved changes" description="They are saved together, as one version." onClose={onClose}>
      <Form
        submitLabel="Save version"
        align="end"
        onSubmit={(field) => onSave(field("summary"))}
        actions={<Button onClick={discard}>Discard all</Button>}
      >
        <Field label="Summary" hint="Optional. Without one, the history names the files.">
          <Input name="summary" maxLength={500} placeholder="What changed, and why" autoComplete="off" />
        </Field>
        <div className="max-h-[45vh] overflow-y-auto">
          <FileDiffs files={drafts} />
        </div>
        <LiveNotice agentId={agent.id} />
      </Form>
    </Dialog>
  );
}
