import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Line, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { LineProblem } from "./code-editor";

class Note extends WidgetType {
  constructor(readonly message: string) {
    super();
  }

  override eq(other: Note): boolean {
    return other.message === this.message;
  }

  toDOM(): HTMLElement {
    const note = document.createElement("div");
    note.className = "cm-problem";
    note.textContent = this.message;
    return note;
  }
}

const setNotes = StateEffect.define<DecorationSet>();

/** Each problem's message, under its line, so that nobody has to hover to read it. */
export const problemNotes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (notes, { effects, changes }) => effects.find((effect) => effect.is(setNotes))?.value ?? notes.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showProblems(view: EditorView, problems: LineProblem[]): void {
  const placed = problems.map(({ line, message }) => ({ line: lineOf(view.state.doc, line), message }));
  const underlines = placed.map(({ line, message }) => ({
    from: line.to - line.text.trimStart().length,
    to: line.to,
    severity: "error" as const,
    message,
  }));
  const notes = placed.map(({ line, message }) =>
    Decoration.widget({ widget: new Note(message), block: true, side: 1 }).range(line.to),
  );
  view.dispatch(setDiagnostics(view.state, underlines), { effects: setNotes.of(Decoration.set(notes, true)) });
}

/** The text may have grown shorter since it was checked. */
function lineOf(text: Text, number = 1): Line {
  return text.line(Math.max(1, Math.min(number, text.lines)));
}
