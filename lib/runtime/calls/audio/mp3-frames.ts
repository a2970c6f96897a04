import type { AudioFile } from "./source";

export interface Frame {
  length: number;
  sampleRate: number;
  channelCount: number;
}

export interface Frames {
  first: Frame;
  start: number;
  end: number;
}

const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG_1_RATES = [44_100, 48_000, 32_000];
/** By the header's version bits: MPEG 2.5, reserved, MPEG 2 and MPEG 1. */
const RATE_DIVISORS = [4, undefined, 2, 1];
const CLOSING_TAG = /^(TAG|APETAGEX|LYRICSBEGIN)/;
const LONGEST_FRAME = 1441;
const FRAMES_THAT_PROVE_MP3 = 4;
const MOST_PADDING = 64 * 1024;

/** Where an MP3's first frame lies, past any tag or the broken frame that a captured stream starts with. */
export function firstFrameOf(file: AudioFile): number | undefined {
  const start = skipFiller(file, 0);
  if (frameAt(file, start)) return start;
  const places = Array.from({ length: LONGEST_FRAME }, (_, offset) => start + offset);
  return places.find((place) => framesFollow(file, place, FRAMES_THAT_PROVE_MP3));
}

/**
 * Walks every frame. The decoder would skip a damaged stretch without a word,
 * and all that follows would then lie earlier than its transcript says.
 */
export function checkFrames(file: AudioFile, start: number): Frames {
  const damaged = (cause: string) => file.fault("damaged_audio", `the MP3 file is ${cause}. Copy or export it again.`);
  const first = frameAt(file, start);
  let [end, count] = [start, 0];
  for (let frame = first; frame && frame.sampleRate === first?.sampleRate; frame = frameAt(file, end)) {
    end += frame.length;
    count++;
  }
  if (end > file.size) throw damaged("cut short in the middle of a frame");
  // A few stray bytes at the very end hide no sound.
  const rest = file.read(skipFiller(file, end), LONGEST_FRAME).toString("latin1");
  if (rest.length === LONGEST_FRAME && !CLOSING_TAG.test(rest)) throw damaged(`damaged at byte ${end} of ${file.size}`);

  const declared = declaredFrames(file, start);
  if (!first || count < declared) throw damaged(`cut short: it holds ${count} of its ${declared} frames`);
  return { first, start, end };
}

function framesFollow(file: AudioFile, position: number, count: number): boolean {
  const frame = frameAt(file, position);
  return frame !== undefined && (count === 1 || framesFollow(file, position + frame.length, count - 1));
}

function frameAt(file: AudioFile, position: number): Frame | undefined {
  const [sync, kind = 0, rates = 0, mode] = file.read(position, 4);
  const isLayerThree = sync === 0xff && (kind & 0xe6) === 0xe2;
  const divisor = RATE_DIVISORS[(kind >> 3) & 3];
  const baseRate = MPEG_1_RATES[(rates >> 2) & 3];
  const kilobits = (divisor === 1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[rates >> 4];
  if (!isLayerThree || !divisor || !baseRate || !kilobits || mode === undefined) return undefined;

  const sampleRate = baseRate / divisor;
  const samples = divisor === 1 ? 1152 : 576;
  const padding = (rates >> 1) & 1;
  const length = Math.floor((samples * kilobits * 125) / sampleRate) + padding;
  return { length, sampleRate, channelCount: mode >> 6 === 3 ? 1 : 2 };
}

/** ID3v2 tags and the zeros that pad them. */
function skipFiller(file: AudioFile, from: number): number {
  for (let position = from; ;) {
    const header = file.read(position, 10);
    if (header.length === 10 && header.toString("latin1", 0, 3) === "ID3") {
      const size = header.subarray(6).reduce((total, sevenBits) => total * 128 + sevenBits, 0);
      const hasFooter = header.readUInt8(5) & 0x10;
      position += size + (hasFooter ? 20 : 10);
    } else if (header[0] === 0) {
      const ahead = file.read(position, MOST_PADDING);
      const zeros = ahead.findIndex(Boolean);
      position += zeros === -1 ? ahead.length : zeros;
    } else {
      return position;
    }
  }
}

/** Most encoders write the number of frames into the first. */
function declaredFrames(file: AudioFile, start: number): number {
  const first = file.read(start, 64);
  const tag = first.toString("latin1").search(/Xing|Info/);
  const hasCount = tag > 0 && tag + 12 <= first.length && first.readUInt32BE(tag + 4) & 1;
  return hasCount ? first.readUInt32BE(tag + 8) : 0;
}
