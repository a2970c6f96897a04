const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;
const PAGE_BYTES = 65_536;

/** A WebAssembly module like the given one, whose one memory cannot grow past `bytes`. */
export function capMemory(wasm: Uint8Array, bytes: number): Uint8Array<ArrayBuffer> {
  for (let start = HEADER_BYTES; start < wasm.length;) {
    const size = readNumber(wasm, start + 1);
    const end = size.end + size.value;
    if (wasm[start] === MEMORY_SECTION) {
      // The section holds a count of memories, a flag, and the first one's least size.
      const leastPages = readNumber(wasm, size.end + 2).value;
      const content = [1, HAS_MAXIMUM, ...writeNumber(leastPages), ...writeNumber(bytes / PAGE_BYTES)];
      const section = Uint8Array.of(MEMORY_SECTION, content.length, ...content);
      return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(end)]);
    }
    start = end;
  }
  throw new Error("The WebAssembly module declares no memory.");
}

/** Numbers are LEB128: seven bits to a byte, lowest first, with the top bit set on all but the last. */
function readNumber(bytes: Uint8Array, offset: number): { value: number; end: number } {
  const byte = bytes[offset] ?? 0;
  if (byte < 128) return { value: byte, end: offset + 1 };
  const rest = readNumber(bytes, offset + 1);
  return { value: byte - 128 + rest.value * 128, end: rest.end };
}

function writeNumber(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...writeNumber(Math.floor(value / 128))];
}
