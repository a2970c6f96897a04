import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { ApiError } from "@/components/api/error";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Loaded } from "@/components/ui/states";
import { graphVersionQuery, saveGraph, type Graph } from "../queries";
import { GraphDiff } from "./graph-diff";
import { setDraft, useDraft, type Draft } from "./use-draft";

export function SaveButtons({ graph }: { graph: Graph }): ReactNode {
  const draft = useDraft(graph.id);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      {draft && (
        <ConfirmButton
          label="Discard"
          title="Discard your changes?"
          consequence={`The editor goes back to version ${graph.latest_version}.`}
          onConfirm={async () => setDraft(graph.id, undefined)}
        />
      )}
      <Button variant="primary" disabled={!draft} onClick={() => setOpen(true)}>
        Save
      </Button>
      {isOpen && draft && <SaveDialog graph={graph} draft={draft} onClose={() => setOpen(false)} />}
    </>
  );
}

function SaveDialog({ graph, draft, onClose }: { graph: Graph; draft: Draft; onClose: () => void }): ReactNode {
  const queryClient = useQueryClient();
  // A save replaces only the version whose differences are on show. It moves on with a conflict, and never silently.
  const [against, setAgainst] = useState(graph.latest_version);
  const stored = useQuery(graphVersionQuery(graph.id, against));
  const isConflict = against !== draft.base;

  async function save(field: FieldReader): Promise<void> {
    try {
      const summary = field("summary").trim() || undefined;
      const { version } = await saveGraph(graph.id, { content: draft.text, base_version: against, summary });
      await queryClient.prefetchQuery(graphVersionQuery(graph.id, version));
      await queryClient.invalidateQueries({ queryKey: ["graphs"] });
      setDraft(graph.id, undefined);
      toast.success(`Saved as version ${version}.`);
      onClose();
    } catch (error) {
      if (!(error instanceof ApiError && error.code === "version_conflict")) throw error;
      setAgainst((error.details as { latest_version: number }).latest_version);
      await queryClient.invalidateQueries({ queryKey: ["graphs"] });
    }
  }

  return (
    <Dialog
      size="lg"
      title="Save the graph"
      description="New conversations get it at once on every version set that follows the latest graph."
      onClose={onClose}
    >
      <Form submitLabel={isConflict ? `Save over version ${against}` : "Save version"} align="end" onSubmit={save}>
        {isConflict && (
          <Banner
            tone="warning"
            title={`${stored.data?.author ?? "Someone"} saved version ${against} while you were editing`}
          >
            Below is what your text would change in it, so their edits show as undone. Their version stays in the
            history.
          </Banner>
        )}
        <Field label="Summary" hint="Optional. It is shown in the history.">
          <Input name="summary" maxLength={500} />
        </Field>
        <div className="max-h-[45vh] overflow-y-auto">
          <Loaded query={stored}>{({ content }) => <GraphDiff before={content} after={draft.text} />}</Loaded>
        </div>
      </Form>
    </Dialog>
  );
}
