import { hash, randomBytes } from "node:crypto";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const LAST_IN_MILLISECOND = 0xfff;

let millisecond = 0;
let counter = 0;

/** A version 7 UUID, in order within this process, whose last 8 hex digits are a checksum of the first 24. */
export function newId(): string {
  const now = Date.now();
  if (now > millisecond || counter === LAST_IN_MILLISECOND) {
    millisecond = Math.max(now, millisecond + 1);
    counter = 0;
  } else {
    counter++;
  }
  const random = randomBytes(4);
  random.writeUInt8((random.readUInt8(0) & 0x3f) | 0x80, 0);
  return fromShortId(`${hex(millisecond, 12)}7${hex(counter, 3)}${random.toString("hex")}`);
}

/** The 24 hex digits from which `fromShortId` rebuilds the id. */
export function toShortId(id: string): string {
  return id.replaceAll("-", "").slice(0, 24);
}

export function fromShortId(short: string): string {
  const digits = short + sha256(short).slice(0, 8);
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function isId(value: string): boolean {
  return UUID.test(value);
}

export function sha256(content: string | Uint8Array): string {
  return hash("sha256", content, "hex");
}

function hex(value: number, width: number): string {
  return value.toString(16).padStart(width, "0");
}
