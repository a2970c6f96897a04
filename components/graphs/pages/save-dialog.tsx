import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { mergeTexts } from "@/components/agents/editing/merge";
import { ApiError } from "@/components/api/error";
import { Banner } from "@/components/ui/banner";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Loaded } from "@/components/ui/states";
import { graphVersionQuery, saveGraph, type Graph } from "../queries";
import { GraphDiff } from "./graph-diff";
import { useDraft, type Draft } from "./use-draft";

/** Shows what a save will change. If someone has saved meanwhile, their edits join the draft, and it asks again. */
export function SaveDialog({
  graph: { id },
  draft,
  onClose,
}: {
  graph: Graph;
  draft: Draft;
  onClose: () => void;
}): ReactNode {
  const queryClient = useQueryClient();
  const [, setDraft] = useDraft(id);
  const base = useQuery(graphVersionQuery(id, draft.base));
  const [merge, setMerge] = useState<{ author: string; overlaps: boolean }>();

  async function catchUp(latest: number): Promise<void> {
    const common = await queryClient.fetchQuery(graphVersionQuery(id, draft.base));
    const theirs = await queryClient.fetchQuery(graphVersionQuery(id, latest));
    const { text, overlaps } = mergeTexts(common.content, draft.text, theirs.content);
    await queryClient.invalidateQueries({ queryKey: ["graphs"] });
    setDraft({ text, base: latest });
    setMerge({ author: theirs.author, overlaps });
  }

  async function save(field: FieldReader): Promise<void> {
    try {
      const summary = field("summary").trim() || undefined;
      const { version } = await saveGraph(id, { content: draft.text, base_version: draft.base, summary });
      await queryClient.prefetchQuery(graphVersionQuery(id, version));
      await queryClient.invalidateQueries({ queryKey: ["graphs"] });
      setDraft(undefined);
      toast.success(`Saved as version ${version}.`);
      onClose();
    } catch (error) {
      if (!(error instanceof ApiError && error.code === "version_conflict")) throw error;
      await catchUp((error.details as { latest_version: number }).latest_version);
    }
  }

  return (
    <Dialog
      size="lg"
      title="Save the graph"
      description="New conversations get it at once on every version set that follows the latest graph."
      onClose={onClose}
    >
      <Form submitLabel="Save version" align="end" onSubmit={save}>
        {merge && (
          <Banner tone="warning" title={`${merge.author} saved version ${draft.base} while you were editing`}>
            Nothing is saved yet. Their edits are now in your text
            {merge.overlaps && ", except on lines that you both changed, where yours stand"}. Check the changes, then
            save again.
          </Banner>
        )}
        <Field label="Summary" hint="Optional. It is shown in the history.">
          <Input name="summary" maxLength={500} />
        </Field>
        <div tabIndex={0} className="max-h-[45vh] overflow-y-auto rounded-lg">
          <Loaded query={base}>{({ content }) => <GraphDiff before={content} after={draft.text} />}</Loaded>
        </div>
      </Form>
    </Dialog>
  );
}
