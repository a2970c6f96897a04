import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { markdown } from "@codemirror/lang-markdown";
import { python } from "@codemirror/lang-python";
import { sql } from "@codemirror/lang-sql";
import { yaml, yamlFrontmatter } from "@codemirror/lang-yaml";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { unifiedMergeView } from "@codemirror/merge";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { CodeEditorProps } from "./code-editor";
import { problemNotes } from "./problems";
import { theme } from "./theme";

const LANGUAGES: [paths: RegExp, support: () => Extension][] = [
  [/\.(md|markdown|mdx)$/i, () => yamlFrontmatter({ content: markdown({ completeHTMLTags: false }) })],
  [/\.jsonc?$/i, () => [json(), closeBrackets()]],
  [/\.ya?ml$/i, () => yaml()],
  [/\.[cm]?[jt]sx?$/i, () => [javascript({ typescript: true, jsx: true }), closeBrackets()]],
  [/\.py$/i, () => [python(), closeBrackets()]],
  [/\.sql$/i, () => yamlFrontmatter({ content: sql() })],
  [/\.html?(\.j2)?$/i, () => yamlFrontmatter({ content: html({ autoCloseTags: false }) })],
];

export function extensionsFor({ path, label, readOnly = false, theirs }: CodeEditorProps): Extension {
  return [
    theme,
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    indentOnInput(),
    bracketMatching(),
    search({ top: true }),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap]),
    // Escape and then Tab leaves the editor.
    readOnly ? [] : keymap.of([indentWithTab]),
    LANGUAGES.find(([paths]) => paths.test(path))?.[1]() ?? [],
    problemNotes,
    theirs === undefined ? [] : markedAgainst(theirs),
    EditorView.lineWrapping,
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  ];
}

function markedAgainst(theirs: string): Extension {
  return unifiedMergeView({
    original: theirs,
    gutter: false,
    collapseUnchanged: { margin: 3 },
    mergeControls(type, action) {
      const button = document.createElement("button");
      button.type = "button";
      button.textContent = "Take theirs";
      // What is typed is already mine, so there is nothing to accept.
      button.hidden = type === "accept";
      button.onclick = action;
      return button;
    },
  });
}
