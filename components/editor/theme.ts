import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const SANS = "'Inter Variable', system-ui, sans-serif";
const tint = (token: string, percent: number): string => `color-mix(in srgb, var(--${token}) ${percent}%, transparent)`;
const control = {
  border: "1px solid var(--line-strong)",
  borderRadius: "6px",
  background: "var(--raised)",
  color: "var(--ink)",
  font: `12px/18px ${SANS}`,
  padding: "2px 8px",
};

const look = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": {
    fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace",
    fontVariantLigatures: "none",
    lineHeight: "21px",
  },
  ".cm-content": { padding: "12px 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 16px 0 8px" },
  ".cm-gutters": { background: "transparent", border: "none", color: "var(--faint)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "44px", padding: "0 8px", fontSize: "11px" },
  ".cm-activeLineGutter": { background: "transparent" },
  "&.cm-focused .cm-activeLineGutter": { color: "var(--accent)", fontWeight: "600" },
  "&.cm-focused .cm-matchingBracket": { background: tint("accent", 18) },

  ".cm-lintRange-error": { backgroundImage: "none", textDecoration: "underline wavy var(--danger) 1px" },
  ".cm-tooltip-hover": { display: "none" },
  ".cm-problem": {
    padding: "4px 16px 4px 8px",
    borderLeft: "2px solid var(--danger)",
    background: tint("danger", 8),
    color: "var(--danger)",
    font: `12px/18px ${SANS}`,
    whiteSpace: "normal",
  },

  ".cm-panels": { background: "var(--sunken)", color: "var(--ink)", fontFamily: SANS, zIndex: "1" },
  ".cm-panels.cm-panels-top": { borderBottom: "1px solid var(--line)" },
  ".cm-textfield, .cm-button, .cm-deletedChunk .cm-chunkButtons button": control,
  ".cm-panel.cm-search": { padding: "6px 32px 6px 16px" },
  ".cm-panel.cm-search label": {
    display: "inline-flex",
    alignItems: "center",
    gap: "2px",
    fontSize: "12px",
    verticalAlign: "middle",
  },
  ".cm-panel.cm-search [name=close]": { top: "6px", right: "8px", width: "24px", fontSize: "16px" },
  ".cm-search label, .cm-search .cm-button": { textTransform: "capitalize", accentColor: "var(--accent)" },
  ".cm-searchMatch": { background: tint("warning", 20) },
  ".cm-searchMatch-selected": { background: tint("warning", 40) },

  "&.cm-merge-b .cm-changedLine": { background: tint("success", 8) },
  "&.cm-merge-b .cm-changedText": { background: tint("success", 16) },
  ".cm-deletedChunk": { background: tint("danger", 8), padding: "0 96px 0 8px", minHeight: "26px" },
  ".cm-deletedChunk .cm-deletedText": { background: tint("danger", 16) },
  ".cm-collapsedLines": { background: "var(--sunken)", color: "var(--faint)" },
});

const colours = HighlightStyle.define([
  { tag: tags.heading, color: "var(--accent)", fontWeight: "600" },
  { tag: tags.strong, fontWeight: "600" },
  { tag: tags.emphasis, fontStyle: "italic" },
  { tag: [tags.propertyName, tags.link, tags.url, tags.tagName], color: "var(--info)" },
  { tag: [tags.string, tags.regexp], color: "var(--success)" },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: "var(--lane-operator)" },
  { tag: [tags.keyword, tags.monospace], color: "var(--lane-tools)" },
  { tag: [tags.comment, tags.meta, tags.punctuation, tags.processingInstruction], color: "var(--faint)" },
]);

/** Made of the console's tokens, so it follows light and dark by itself. */
export const theme = [look, syntaxHighlighting(colours)];
