import { useEffect, useEffectEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Editor } from "./use-editor";

export function SaveButtons({ editor, label }: { editor: Editor; label: string }): ReactNode {
  const { isChanged, isSaving, save, discard } = editor;
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== "s" || !(event.metaKey || event.ctrlKey)) return;
    event.preventDefault();
    if (isChanged && !isSaving) save();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  return (
    <>
      {isChanged && <Button onClick={discard}>Discard</Button>}
      <Button variant="primary" disabled={!isChanged} busy={isSaving} onClick={() => save()}>
        {label}
      </Button>
    </>
  );
}
