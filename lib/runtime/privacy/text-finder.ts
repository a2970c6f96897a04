export const REDACTED = "[REDACTED]";

/** From this many letters and digits on, a value is known by them alone: "123-45-6789" is also "123 45 6789". */
const DISTINCTIVE = 6;
const LONGEST_GAP = 4;
/** One character is in every text. */
const SHORTEST = 2;

const ALPHANUMERIC = /[\p{L}\p{N}]/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

interface Node {
  next: Map<string, Node>;
  /** The value that ends here. */
  value?: string;
}

interface Found {
  /** The longest value that starts here, and where it ends. */
  match?: { value: string; end: number };
  /** Whether more text could still make or change a match. */
  isOpen: boolean;
}

/** Finds values in text, whatever their case. A short one counts only as it is written, and as a word of its own. */
export class TextFinder {
  private readonly distinctive = newNode();
  private readonly short = newNode();

  add(value: string): void {
    const characters = [...value.trim().normalize()];
    const significant = characters.filter((character) => ALPHANUMERIC.test(character));
    if (significant.length >= DISTINCTIVE) insert(this.distinctive, significant, value);
    else if (significant.length >= SHORTEST) insert(this.short, characters, value);
  }

  /** The values that a text holds, each as it was added. */
  valuesIn(text: string): string[] {
    const characters = [...text.normalize()];
    return characters.flatMap((_, at) => this.longestAt(characters, at, characters[at - 1] ?? "").match?.value ?? []);
  }

  redact(text: string): string {
    const stream = this.stream();
    return stream.push(text) + stream.flush();
  }

  /** Redacts a text that comes in pieces. It holds back only what may turn out to be the start of a value. */
  stream(): { push(piece: string): string; flush(isCutOff?: boolean): string } {
    let held = "";
    let before = "";
    const release = (isLast: boolean): string => {
      const text = [...held.normalize()];
      let released = "";
      let at = 0;
      while (at < text.length) {
        const { end, isOpen } = this.findAt(text, at, before);
        if (isOpen && !isLast) break;
        released += end ? REDACTED : text[at];
        at = end ?? at + 1;
        before = text[at - 1] ?? "";
      }
      held = text.slice(at).join("");
      return released;
    };
    return {
      push(piece) {
        held += piece;
        return release(false);
      },
      flush(isCutOff) {
        // What was held back may be most of a value that the writer did not get to finish.
        const isTelling = [...held].filter((character) => ALPHANUMERIC.test(character)).length >= DISTINCTIVE;
        return isCutOff && isTelling ? REDACTED : release(true);
      },
    };
  }

  /** A value that starts inside another is redacted with it, or its end would be left to read. */
  private findAt(text: string[], start: number, before: string): { end?: number; isOpen: boolean } {
    const first = this.longestAt(text, start, before);
    let [end, isOpen] = [first.match?.end, first.isOpen];
    for (let inner = start + 1; end !== undefined && inner < end; inner++) {
      const other = this.longestAt(text, inner, text[inner - 1] ?? "");
      end = Math.max(end, other.match?.end ?? 0);
      isOpen ||= other.isOpen;
    }
    return { end, isOpen };
  }

  private longestAt(text: string[], start: number, before: string): Found {
    const distinctive = followPastGaps(this.distinctive, text, start);
    const short = joins(before, text[start]) ? { isOpen: false } : followExactly(this.short, text, start);
    return { match: distinctive.match ?? short.match, isOpen: distinctive.isOpen || short.isOpen };
  }
}

function followPastGaps(root: Node, text: string[], start: number): Found {
  let node: Node | undefined = root;
  let match: Found["match"];
  for (let at = start, gap = 0; at < text.length; at++) {
    const character = text[at] ?? "";
    if (at > start && !ALPHANUMERIC.test(character)) {
      if (++gap > LONGEST_GAP) return { match, isOpen: false };
      continue;
    }
    gap = 0;
    node = node.next.get(character.toLowerCase());
    if (node?.value) match = { value: node.value, end: at + 1 };
    if (!node?.next.size) return { match, isOpen: false };
  }
  return { match, isOpen: true };
}

function followExactly(root: Node, text: string[], start: number): Found {
  let node: Node | undefined = root;
  let match: Found["match"];
  for (let at = start; at < text.length; at++) {
    node = node.next.get(text[at]?.toLowerCase() ?? "");
    if (!node) return { match, isOpen: false };
    if (node.value && !joins(text[at], text[at + 1])) match = { value: node.value, end: at + 1 };
  }
  return { match, isOpen: true };
}

/** Whether two neighbours belong to one word or one number. */
function joins(left = "", right = ""): boolean {
  if (UNSPACED.test(left + right)) return false;
  return /^(\p{L}\p{L}|\p{N}\p{N})$/u.test(left + right);
}

function insert(root: Node, characters: string[], value: string): void {
  let node = root;
  for (const character of characters) {
    const key = character.toLowerCase();
    const next = node.next.get(key) ?? newNode();
    node.next.set(key, next);
    node = next;
  }
  node.value = value;
}

function newNode(): Node {
  return { next: new Map() };
}
