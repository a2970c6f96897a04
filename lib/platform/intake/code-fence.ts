/** Blanks the fence around text that was copied from a chat or a README. Line numbers stay as they were. */
export function withoutCodeFence(text: string): string {
  const opening = /^\s*```[\w-]* *(?=\n)/.exec(text);
  const trimmed = text.trimEnd();
  if (!opening || !trimmed.endsWith("\n```")) return text;
  return opening[0].replace(/[^\n]/g, "") + trimmed.slice(opening[0].length, -3);
}
