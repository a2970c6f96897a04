import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useSaveKey } from "@/components/ui/use-save-key";
import type { Editor } from "./use-editor";

export function SaveButtons({ editor, label }: { editor: Editor; label: string }): ReactNode {
  const { isChanged, isSaving, save, discard } = editor;
  useSaveKey(() => isChanged && !isSaving && save());

  return (
    <>
      {isChanged && <Button onClick={discard}>Discard</Button>}
      <Button variant="primary" disabled={!isChanged} busy={isSaving} onClick={() => save()}>
        {label}
      </Button>
    </>
  );
}
