import { historyField } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";

const FIELDS = { history: historyField };
const closed = new Map<string, { doc: string }>();

export function rememberState(key: string, state: EditorState): void {
  closed.set(key, state.toJSON(FIELDS));
}

/** With the cursor and the undo history that it was closed with, unless its text has changed since. */
export function openState(key: string | undefined, doc: string, extensions: Extension): EditorState {
  const last = key === undefined ? undefined : closed.get(key);
  if (last?.doc !== doc) return EditorState.create({ doc, extensions });
  return EditorState.fromJSON(last, { extensions }, FIELDS);
}
