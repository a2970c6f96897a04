const SHORTEST_ENCODED = 8;
const SHORTEST_LINE = 24;

/** A value as it is, and as servers and programs commonly write it back. */
export function spellingsOf(value: string): string[] {
  const escaped = JSON.stringify(value).slice(1, -1);
  const inUrls = [encodeURIComponent(value.toWellFormed()), new URLSearchParams({ v: value }).toString().slice(2)];
  const encoded = [Buffer.from(value).toString("hex"), ...inBase64(value)];
  // A key file may come back with other line ends, or in part.
  const lines = value.split(/\r?\n/).filter((line) => line.length >= SHORTEST_LINE);
  return [
    value,
    escaped,
    escaped.replaceAll("/", "\\/"),
    ...inUrls,
    ...encoded.filter((text) => text.length >= SHORTEST_ENCODED),
    ...lines,
  ];
}

/** Within a longer text a value may start at any of three offsets. Each gives the characters that it alone decides. */
function inBase64(value: string): string[] {
  const bytes = Buffer.from(value);
  return [0, 1, 2].flatMap((offset) => {
    const shifted = Buffer.concat([Buffer.alloc(offset), bytes]);
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((shifted.length * 4) / 3)];
    return [shifted.toString("base64").slice(start, end), shifted.toString("base64url").slice(start, end)];
  });
}
