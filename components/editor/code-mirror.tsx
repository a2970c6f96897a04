import { Annotation } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from "react";
import type { CodeEditorProps } from "./code-editor";
import { extensionsFor } from "./extensions";
import { showProblems } from "./problems";
import { openState, rememberState } from "./undo-memory";

/** Marks a change that came through `value`, and so is no news to `onChange`. */
const fromOutside = Annotation.define<true>();

export default function CodeMirror(props: CodeEditorProps): ReactNode {
  const { value, problems, goTo, memoryKey } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);

  const report = useEffectEvent((text: string) => props.onChange?.(text));
  const firstState = useEffectEvent(() => {
    const listener = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromOutside))) report(state.doc.toString());
    });
    return openState(memoryKey, value, [extensionsFor(props), listener]);
  });

  useEffect(() => {
    const editor = new EditorView({ state: firstState(), parent: parent.current ?? undefined });
    view.current = editor;
    return () => {
      if (memoryKey) rememberState(memoryKey, editor.state);
      editor.destroy();
    };
  }, [memoryKey]);

  // Before another key can come in, or a value that is already stale would undo it.
  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString();
    if (shown === undefined || shown === value) return;
    view.current?.dispatch({ changes: smallestChange(shown, value), annotations: fromOutside.of(true) });
  }, [value]);

  // By content, since callers make a new list on every render.
  const problemsKey = JSON.stringify(problems ?? []);
  const markProblems = useEffectEvent(() => view.current && showProblems(view.current, problems ?? []));
  useEffect(() => void markProblems(), [problemsKey]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !goTo) return;
    const { from } = editor.state.doc.line(Math.max(1, Math.min(goTo.line, editor.state.doc.lines)));
    editor.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
    editor.focus();
  }, [goTo]);

  return <div ref={parent} className="h-full min-h-0 min-w-0 flex-1" />;
}

/** Replacing only what differs leaves the cursor and the scroll position where they are. */
function smallestChange(before: string, after: string): { from: number; to: number; insert: string } {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
