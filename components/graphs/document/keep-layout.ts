import { diffArrays } from "diff";

/** A word or a bracket, with the white space before it. */
const TOKEN = /\s*(?:[^\s[\]{},]+|[[\]{},])|\s+$/g;

/**
 * The yaml package keeps comments and order, but rewraps and respaces all that it prints.
 * So the change from `before` to `after`, both as it prints them, is replayed on the author's own text.
 */
export function keepLayout(original: string, before: string, after: string): string {
  const printed = tokensOf(before);
  const written = asWritten(printed, tokensOf(original));

  let text = "";
  let at = 0;
  let replaced: number | undefined;
  for (const { added, removed, value } of diffArrays(printed, tokensOf(after))) {
    if (added) {
      const fresh = value.join("");
      // A word that takes another's place takes the author's space before it too.
      const inPlace = replaced !== undefined && spaceBefore(fresh) === spaceBefore(printed[replaced]);
      text += inPlace ? spaceBefore(written[replaced ?? 0]) + fresh.trimStart() : fresh;
    } else {
      if (!removed) text += written.slice(at, at + value.length).join("");
      replaced = removed ? at : undefined;
      at += value.length;
    }
  }
  return text;
}

function spaceBefore(token = ""): string {
  return token.slice(0, token.length - token.trimStart().length);
}

function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** For each printed token, what the author has in its place. */
function asWritten(printed: string[], original: string[]): string[] {
  const words = (tokens: string[]): string[] => tokens.map((token) => token.trim());
  const written: string[] = [];
  let unprinted = "";
  let at = 0;

  for (const { added, removed, count } of diffArrays(words(original), words(printed))) {
    const tokens = added ? Array<string>(count).fill("") : original.slice(at, (at += count));
    if (removed) {
      unprinted += tokens.join("");
      continue;
    }
    tokens.forEach((token, index) => written.push(index === 0 ? unprinted + token : token));
    unprinted = "";
  }
  return written;
}
