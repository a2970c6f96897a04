import { useEffect, useEffectEvent, useState } from "react";
import { toast } from "sonner";
import { droppedFiles, type PickedFile } from "./picked-files";

/** Takes files dropped anywhere in the window. True while some are held over it. */
export function useFileDrop(onDrop: (files: PickedFile[]) => void): boolean {
  // Every element that a drag crosses reports its own enter and leave.
  const [depth, setDepth] = useState(0);
  const report = useEffectEvent(onDrop);

  useEffect(() => {
    const listening = new AbortController();
    function on(
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      handle?: (transfer: DataTransfer) => void,
    ): void {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle?.(event.dataTransfer);
      };
      addEventListener(type, listener, listening);
    }

    on("dragenter", () => setDepth((depth) => depth + 1));
    on("dragleave", () => setDepth((depth) => Math.max(0, depth - 1)));
    on("dragover");
    on("drop", (transfer) => {
      setDepth(0);
      droppedFiles(transfer).then(
        (files) => report(files),
        () => toast.error("The browser could not read what was dropped. Choose the files instead."),
      );
    });
    return () => listening.abort();
  }, []);

  return depth > 0;
}
