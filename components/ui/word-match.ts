/** Whether every word of a search occurs somewhere in the text, in any case. */
export function hasAllWords(text: string, search: string): boolean {
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.toLowerCase().includes(word));
}
