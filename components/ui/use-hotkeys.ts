import { useEffect, useEffectEvent } from "react";

const OWNS_ALL_KEYS = "input, textarea, select, [contenteditable], [role=dialog], [role=alertdialog], [role=menu]";
const OWNS_ENTER_AND_SPACE = "a, button, summary";

/** Page-wide single keys, by `event.key`. They stay quiet while someone types or a dialog is open. */
export function useHotkeys(handlers: Record<string, (() => void) | undefined>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const handler = handlers[event.key];
    if (!handler || event.defaultPrevented || event.metaKey || event.ctrlKey || event.altKey) return;

    const target = event.target instanceof Element ? event.target : document.body;
    if (target.closest(OWNS_ALL_KEYS)) return;
    if ((event.key === "Enter" || event.key === " ") && target.closest(OWNS_ENTER_AND_SPACE)) return;

    event.preventDefault();
    handler();
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
