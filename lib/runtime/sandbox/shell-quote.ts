/** One word for a POSIX shell, which means the text and nothing else. */
export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
