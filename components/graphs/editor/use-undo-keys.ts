import { useEffect, useEffectEvent, type RefObject } from "react";
import type { History } from "./use-history";

/** Undo and redo, from anywhere in the editor. The YAML editor has its own, and stops the key before it gets here. */
export function useUndoKeys({ undo, redo }: History, root: RefObject<HTMLElement | null>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key.toLowerCase();
    if (event.defaultPrevented || !(event.metaKey || event.ctrlKey) || (key !== "z" && key !== "y")) return;
    // Deleting the focused control leaves the focus on the body.
    const isOurs =
      event.target === document.body || (event.target instanceof Node && root.current?.contains(event.target));
    if (!isOurs) return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)?.();
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
