import { readFileSync } from "node:fs";
import path from "node:path";

/** A tone between two moments, in seconds. */
export type Burst = [start: number, end: number];

interface ToneOptions {
  seconds: number;
  rate?: number;
  hertz?: number;
}

/** A 16-bit WAV file with a channel for each list of bursts, silent between them. It shares no code with the product. */
export function toneWav(channels: Burst[][], { seconds, rate = 8000, hertz = 440 }: ToneOptions): Buffer<ArrayBuffer> {
  const samples = Int16Array.from({ length: Math.round(seconds * rate) * channels.length }, (_, index) => {
    const time = Math.floor(index / channels.length) / rate;
    const sounds = channels[index % channels.length]?.some(([start, end]) => start <= time && time < end);
    return sounds ? 16_384 * Math.sin(2 * Math.PI * hertz * time) : 0;
  });
  const format = wavFormat({ codec: 1, channels: channels.length, rate, bits: 16 });
  return riff(chunk("fmt ", format), chunk("data", Buffer.from(samples.buffer)));
}

export function wavFormat({
  codec,
  channels,
  rate,
  bits,
}: Record<"codec" | "channels" | "rate" | "bits", number>): Buffer {
  const blockSize = (channels * bits) / 8;
  const parts = [
    Uint16Array.of(codec, channels),
    Uint32Array.of(rate, rate * blockSize),
    Uint16Array.of(blockSize, bits),
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part.buffer)));
}

export function riff(...chunks: Buffer[]): Buffer<ArrayBuffer> {
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]));
}

export function chunk(id: string, content: Buffer): Buffer<ArrayBuffer> {
  const size = Buffer.from(Uint32Array.of(content.length).buffer);
  return Buffer.concat([Buffer.from(id), size, content, Buffer.alloc(content.length % 2)]);
}

/** Where a channel of a waveform is loud, to a tenth of a second. */
export function burstsIn(peaks: string, peaksPerSecond: number): Burst[] {
  const loud = [...Buffer.from(peaks, "base64")].map((level) => (level > 100 ? "#" : " ")).join("");
  const seconds = (index: number) => Math.round((index / peaksPerSecond) * 10) / 10;
  return [...loud.matchAll(/#+/g)].map((run) => [seconds(run.index), seconds(run.index + run[0].length)]);
}

/** Three seconds of stereo at 22,050 Hz, with tags: a tone on the left from 0.5 to 1, and on the right from 1.5 to 2.5. */
export function twoTonesMp3(): Buffer<ArrayBuffer> {
  return readFileSync(path.join(import.meta.dirname, "two-tones.mp3"));
}
