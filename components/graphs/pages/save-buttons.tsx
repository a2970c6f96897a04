import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { useSaveKey } from "@/components/ui/use-save-key";
import type { Graph } from "../queries";
import { SaveDialog } from "./save-dialog";
import { useDraft } from "./use-draft";

export function SaveButtons({ graph }: { graph: Graph }): ReactNode {
  const [draft, setDraft] = useDraft(graph.id);
  const [isOpen, setOpen] = useState(false);
  useSaveKey(() => draft && setOpen(true));
  return (
    <>
      {draft && (
        <ConfirmButton
          label="Discard"
          title="Discard your changes?"
          consequence={`The editor goes back to version ${graph.latest_version}.`}
          onConfirm={async () => setDraft(undefined)}
        />
      )}
      <Button variant="primary" disabled={!draft} onClick={() => setOpen(true)}>
        Save
      </Button>
      {isOpen && draft && <SaveDialog graph={graph} draft={draft} onClose={() => setOpen(false)} />}
    </>
  );
}
