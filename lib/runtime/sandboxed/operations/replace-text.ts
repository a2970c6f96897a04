import { Refusal } from "@/lib/platform/errors";

const LONGEST_RESULT = 8 * 1024 * 1024;

export interface Replacement {
  path: string;
  before: string;
  after: string;
  everywhere: boolean;
}

/** A model reads and writes plain line ends, so a file that has Windows' is matched in those, and keeps them. */
export function replaceText(text: string, replacement: Replacement): { text: string; count: number } {
  const { path, before, after, everywhere } = replacement;
  const asWindows = (piece: string) => piece.replace(/\r?\n/g, "\r\n");
  const isWindows = text.includes("\r\n") && text.includes(asWindows(before));
  const pieces = text.split(isWindows ? asWindows(before) : before);
  const count = pieces.length - 1;

  const refuse = (message: string) => new Refusal("invalid", "edit_failed", `${message} Nothing was changed.`);
  if (count === 0) throw refuse(`${path} does not hold old_text. Read the file, and copy the text exactly.`);
  if (count > 1 && !everywhere) {
    throw refuse(`${path} holds old_text ${count} times. Add the lines around it, or set replace_all.`);
  }
  if (count * after.length > LONGEST_RESULT) throw refuse(`${count} copies of new_text would make ${path} too large.`);
  return { text: pieces.join(isWindows ? asWindows(after) : after), count };
}
