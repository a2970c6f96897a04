import { decoder } from "@audio/decode-wav";
import { messageOf } from "@/lib/platform/errors";
import { piecesOf, type AudioFile, type AudioSource } from "./source";

const PIECE_BYTES = 64 * 1024;
const MOST_CHUNKS = 1000;
const EXTENSIBLE = 0xfffe;
/** PCM, floats, A-law and µ-law, whose blocks are one sample of each channel. */
const PLAIN_CODECS = [0x01, 0x03, 0x06, 0x07];
const ADPCM_CODECS = [0x02, 0x11];
const OTHER_CODECS: Record<number, string> = { 0x31: "GSM", 0x55: "MP3", 0x22: "TrueSpeech", 0x83: "G.729" };
/** A recorder that streams cannot know the length, and writes 0 or a huge number in its place. */
const LEAST_PLACEHOLDER = 0x7fff0000;

export function openWav(file: AudioFile): AudioSource {
  const { format, start, end } = findChunks(file);
  const { sampleRate, channelCount } = checkFormat(file, format);
  return {
    sampleRate,
    channelCount,
    async *blocks() {
      const wav = decoder();
      try {
        wav.decode(plainHeader(format));
        for (const piece of piecesOf(file, start, end, PIECE_BYTES)) yield wav.decode(piece).channelData;
      } catch (error) {
        throw file.fault("damaged_audio", `the WAV file cannot be decoded (${messageOf(error)}).`);
      }
    },
  };
}

function findChunks(file: AudioFile): { format: Buffer; start: number; end: number } {
  let format: Buffer | undefined;
  let position = 12;
  for (let count = 0; count < MOST_CHUNKS && position + 8 <= file.size; count++) {
    const header = file.read(position, 8);
    const [id, size, start] = [header.toString("latin1", 0, 4), header.readUInt32LE(4), position + 8];
    if (id === "fmt ") format = file.read(start, Math.min(size, 1024));
    if (id === "data" && format) return { format, start, end: endOfData(file, start, size) };
    position = start + size + (size % 2);
  }
  throw file.fault("damaged_audio", "the WAV file is damaged or cut short: its header leads to no sound.");
}

function endOfData(file: AudioFile, start: number, size: number): number {
  if (size === 0 || size >= LEAST_PLACEHOLDER) return file.size;
  if (start + size <= file.size) return start + size;
  const cause = `the WAV file is cut short: it holds ${file.size - start} of its ${size} bytes of sound. Copy or export it again.`;
  throw file.fault("damaged_audio", cause);
}

function checkFormat(file: AudioFile, format: Buffer): { sampleRate: number; channelCount: number } {
  const damaged = () => file.fault("damaged_audio", "the WAV file is damaged: its header describes no possible sound.");
  if (format.length < 16) throw damaged();
  const tag = format.readUInt16LE(0);
  const codec = tag === EXTENSIBLE && format.length >= 40 ? format.readUInt16LE(24) : tag;
  if (![...PLAIN_CODECS, ...ADPCM_CODECS].includes(codec)) {
    const name = OTHER_CODECS[codec] ?? `codec 0x${codec.toString(16)}`;
    throw file.fault("unsupported_audio", `the sound in this WAV file is coded as ${name}. Convert it to PCM.`);
  }

  const [channelCount, sampleRate] = [format.readUInt16LE(2), format.readUInt32LE(4)];
  const [blockSize, bits] = [format.readUInt16LE(12), format.readUInt16LE(14)];
  const blocksFit = PLAIN_CODECS.includes(codec) ? blockSize * 8 === channelCount * bits : blockSize > 7 * channelCount;
  if (channelCount === 0 || blockSize === 0 || !blocksFit || sampleRate < 4000 || sampleRate > 384_000) throw damaged();
  return { sampleRate, channelCount };
}

/** The decoder trips on chunks of odd size, so it is given only the format, and then sound of unknown length. */
function plainHeader(format: Buffer): Buffer {
  const start = Buffer.from("RIFF\0\0\0\0WAVEfmt \0\0\0\0", "latin1");
  start.writeUInt32LE(format.length, 16);
  return Buffer.concat([start, format, Buffer.from("data\0\0\0\0", "latin1")]);
}
